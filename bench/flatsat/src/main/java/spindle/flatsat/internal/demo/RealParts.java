package spindle.flatsat.internal.demo;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.WiringPlan;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Bench;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.WheelSettings;
import spindle.wheel.internal.flight.WheelState;

/** What a demo has on the table for real. With any such part it runs in real time, and moves nothing unasked. */
public final class RealParts {
    private static final double AT_REST_RAD_PER_SEC = 2;

    private RealParts() {}

    public static boolean any(FlightConfig config) {
        return move(config)
                || config.radio().filter(radio -> !radio.simulated()).isPresent()
                || !WiringPlan.pins(config).isEmpty()
                || !config.devices().drivers().isEmpty();
    }

    /** Returns whether the payload would drive any of them. */
    public static boolean move(FlightConfig config) {
        return config.wheels().buses().stream().anyMatch(bus -> !bus.simulated())
                || config.devices().hasRealActuators();
    }

    /** Asks each real wheel to come to rest, and returns whether all that can have done so. */
    static boolean brake(Bench bench) {
        long now = bench.nanos();
        boolean done = bench.computer().flight().isPresent();
        for (FlightWheel wheel : bench.computer().flight().map(Flight::wheels).orElse(List.of())) {
            if (bench.wheels().real(wheel.settings())) {
                if (wheel.lent()) {
                    wheel.restore(now);
                }
                wheel.switchOn(false);
                done &= wheel.state() == WheelState.OFF;
            }
        }
        return done;
    }

    /** Says of each real wheel that was not seen at rest what is known of it. */
    static void report(Bench bench, PrintWriter err) {
        for (WheelSettings wheel : bench.config().wheels().wheels()) {
            double speed = bench.wheels().lastSpeedRadPerSec(wheel);
            if (bench.wheels().real(wheel) && !(Math.abs(speed) <= AT_REST_RAD_PER_SEC)) {
                err.println("obc: wheel " + wheel.name()
                        + (Double.isNaN(speed)
                                ? " never answered, so it was not braked"
                                : String.format(
                                        Locale.ROOT, " could not be braked, and was last at %.1f rad/s", speed)));
            }
        }
    }
}
