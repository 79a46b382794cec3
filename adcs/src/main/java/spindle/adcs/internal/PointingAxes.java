package spindle.adcs.internal;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The unit body axes that are pointed.
 *
 * @param boresight points down at nadir, or at a place on the ground
 * @param second is then as near to the direction of flight as it can be
 * @param sun points at the Sun
 * @param sunSecond is then as near to the orbit's normal as it can be; without it, the turn about the Sun is free
 */
public record PointingAxes(Vector3D boresight, Vector3D second, Vector3D sun, Optional<Vector3D> sunSecond) {
    public static final PointingAxes USUAL =
            new PointingAxes(Vector3D.PLUS_K, Vector3D.PLUS_I, Vector3D.MINUS_K, Optional.empty());
}
