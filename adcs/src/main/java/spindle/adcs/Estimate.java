package spindle.adcs;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * What is known of the body's motion.
 *
 * @param attitude its {@code applyTo} takes body axes to TEME; empty until the sensors have fixed it
 * @param uncertaintyRad the root mean square angle by which the attitude is expected to be wrong
 * @param rateRadPerSec from the gyro, less its bias; without a trusted gyro, from the turning of the field
 * @param gyroTrusted whether the gyro reads, and agrees with the vector sensors
 * @param rejected how many vectors have been left out as outliers
 */
public record Estimate(
        Optional<Rotation> attitude,
        double uncertaintyRad,
        Vector3D rateRadPerSec,
        Vector3D gyroBiasRadPerSec,
        boolean gyroTrusted,
        long rejected) {
    /** Before any measurement. */
    public static final Estimate NONE =
            new Estimate(Optional.empty(), Double.NaN, Vector3D.NaN, Vector3D.NaN, false, 0);
}
