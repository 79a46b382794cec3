package spindle.flatsat.internal.physics;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.toml.Section;

/**
 * How a simulated flight begins.
 *
 * @param attitudeRad the turn from inertial axes to body axes
 * @param phaseRad the angle past the ascending node
 * @param batteryCharge from 0 to 1
 * @param wheelsRadPerSec each rotor's speed, in the order of the configuration
 */
public record Start(
        Instant utc,
        Vector3D rateRadPerSec,
        Vector3D attitudeRad,
        double nodeRad,
        double phaseRad,
        double batteryCharge,
        List<Double> wheelsRadPerSec) {

    /** Reads a scenario's {@code [initial]} table, which may be empty. */
    public static Start read(Section initial, FlightConfig config) {
        int wheels = config.wheels().wheels().size();
        double[] speeds = initial.numbers("wheel_speeds", wheels, new double[wheels]);
        if (Arrays.stream(speeds).anyMatch(speed -> Math.abs(speed) > 5000)) {
            initial.fault("wheel_speeds", "must each be within 5000 rad/s");
            speeds = new double[wheels];
        }
        Vector3D rate = radians(
                initial.numbers("rate_deg_s", 3, config.tumbleDegPerSec().toArray()));
        if (rate.getNorm() > Math.toRadians(2000)) {
            initial.fault("rate_deg_s", "must be within 2000 deg/s");
        }
        return new Start(
                initial.instant("utc", Instant.parse("2026-06-01T00:00:00Z")),
                rate,
                radians(initial.numbers("attitude_deg", 3, new double[3])),
                Math.toRadians(initial.number("node_deg", -360, 360, 45)),
                Math.toRadians(initial.number("phase_deg", -360, 360, 0)),
                initial.number("battery_charge", 0, 1, 0.8),
                Arrays.stream(speeds).boxed().toList());
    }

    private static Vector3D radians(double[] degrees) {
        return new Vector3D(degrees).scalarMultiply(Math.PI / 180);
    }
}
