package spindle.adcs.internal.orbit;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A position and velocity in TEME. */
public record OrbitState(Vector3D positionM, Vector3D velocityMPerSec) {}
