package spindle.adcs;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What the body should do. Every turn goes the short way round, within the rate and torque limits. */
public sealed interface Goal {
    /** The goals that need no figures. */
    enum Plain implements Goal {
        /** Slow down with the coils alone. */
        DETUMBLE,
        /** Stop with the wheels. */
        DAMP,
        /** -Z to the Sun. It needs no orbit. */
        SUN,
        /** +Z down and +X along the track. */
        NADIR
    }

    /** An attitude whose {@code applyTo} takes body axes to TEME. */
    record Inertial(Rotation attitude) implements Goal {}

    /** +Z to a place on the WGS84 ellipsoid, and +X in the orbit's plane. */
    record Target(double latitudeRad, double longitudeRad) implements Goal {}

    /** A rotation vector from the attitude at which an unbroken series of turns began. A gyro is enough for it. */
    record Turn(Vector3D rotationRad) implements Goal {}
}
