package spindle.flatsat.internal.physics;

import java.time.Instant;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The sensors' readings, errors included, in body axes and SI units. NaN is one that is invalid.
 *
 * @param sun a unit vector; NaN in eclipse
 * @param position a GNSS fix in TEME, as is the velocity
 */
public record Reading(
        Optional<Instant> utc,
        Vector3D gyro,
        Vector3D mag,
        Vector3D sun,
        Vector3D position,
        Vector3D velocity,
        double batteryV,
        double payloadTempC) {}
