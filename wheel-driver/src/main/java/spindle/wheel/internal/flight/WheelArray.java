package spindle.wheel.internal.flight;

import java.time.Duration;
import java.util.List;

/** All the wheels and their buses. No call blocks. */
public final class WheelArray {
    private final List<FlightBus> buses;
    private final List<FlightWheel> wheels;
    private final WheelListener listener;

    /** The period is the time between calls of {@link #launch}. */
    public WheelArray(List<FlightBus> buses, List<WheelSettings> wheels, Duration period, WheelListener listener) {
        this.buses = List.copyOf(buses);
        this.listener = listener;
        this.wheels = wheels.stream()
                .map(wheel -> new FlightWheel(wheel, bus(buses, wheel.routes().get(0)), period.toNanos(), listener))
                .toList();
    }

    public List<FlightBus> buses() {
        return buses;
    }

    public List<FlightWheel> wheels() {
        return wheels;
    }

    /** Takes in the results of the cycles that have ended. */
    public void collect() {
        for (int i = 0; i < buses.size(); i++) {
            buses.get(i).collect(listener);
        }
    }

    /** Starts a cycle on each bus. A bus that is still busy with the last one skips this one, and counts that. */
    public void launch(long nowNanos) {
        collect();
        for (int i = 0; i < buses.size(); i++) {
            buses.get(i).launch(wheels, nowNanos);
        }
    }

    private static FlightBus bus(List<FlightBus> buses, WheelSettings.Route route) {
        return buses.stream()
                .filter(bus -> bus.settings().name().equals(route.bus()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no bus " + route.bus()));
    }
}
