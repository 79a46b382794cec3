package spindle.wheel.internal.flight;

import java.util.List;
import spindle.wheel.WheelModel;

/**
 * One wheel.
 *
 * @param routes where it answers: first its usual bus, then its backup if it has one
 * @param maxTorqueNm set-points change no faster than this torque would turn the rotor
 */
public record WheelSettings(String name, WheelModel model, List<Route> routes, double maxTorqueNm) {
    /** A bus, by name, and an address on it. */
    public record Route(String bus, int address) {}
}
