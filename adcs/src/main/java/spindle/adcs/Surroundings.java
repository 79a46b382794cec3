package spindle.adcs;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where the spacecraft is at one moment, and what its sensors should see there, in TEME.
 *
 * @param sun the Sun's direction
 * @param earthAngleRad Greenwich mean sidereal time
 */
public record Surroundings(
        Vector3D positionM,
        Vector3D velocityMPerSec,
        Vector3D sun,
        boolean eclipsed,
        Vector3D fieldT,
        double earthAngleRad) {}
