package spindle.wheel.internal.flight;

import java.util.List;
import spindle.wheel.WheelModel;

/**
 * One wheel.
 *
 * @param routes where it answers: first its usual bus, then its backup if it has one
 */
public record WheelSettings(String name, WheelModel model, List<Route> routes, Limits limits) {
    /** A bus, by name, and an address on it. */
    public record Route(String bus, int address) {}

    /**
     * What may be asked of a wheel.
     *
     * @param speedRadPerSec written to the wheel whenever it starts; NaN leaves the wheel's own, as for the current
     * @param driveWatts the most mechanical power in speeding the rotor up
     * @param brakeWatts the same in slowing it, which the supply has to absorb
     */
    public record Limits(
            double torqueNm, double speedRadPerSec, double currentA, double driveWatts, double brakeWatts) {
        public static final Limits DEFAULT = new Limits(0.02, Double.NaN, Double.NaN, 10, 10);
    }
}
