package spindle.app.internal.port;

import java.util.List;
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.flight.FlightWheel;

/** The reaction wheels in the order of the configuration, and their buses. */
public record Wheels(List<FlightWheel> wheels, List<FlightBus> buses) {}
