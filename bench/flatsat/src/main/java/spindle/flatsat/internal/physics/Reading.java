package spindle.flatsat.internal.physics;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The sensors' readings, errors included, in body axes and SI units. NaN is one that is invalid.
 *
 * @param position a GNSS fix in TEME, as is the velocity
 */
public record Reading(
        Optional<Instant> utc,
        Attitude attitude,
        Vector3D position,
        Vector3D velocity,
        double batteryV,
        double payloadTempC) {
    /**
     * Those of the attitude sensors.
     *
     * @param sun a unit vector; NaN in eclipse
     * @param cells the output of each cell of the configuration; empty if the plant gives only the Sun's direction
     * @param stars the star tracker's new solution, as the body's attitude
     */
    public record Attitude(
            Vector3D gyro,
            Vector3D mag,
            Vector3D sun,
            List<Double> cells,
            double gyroTempC,
            double magTempC,
            Optional<Quaternion> stars) {
        public static final Attitude NONE = new Attitude(
                Vector3D.NaN, Vector3D.NaN, Vector3D.NaN, List.of(), Double.NaN, Double.NaN, Optional.empty());
    }
}
