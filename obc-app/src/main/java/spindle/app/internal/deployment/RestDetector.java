package spindle.app.internal.deployment;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Tells from the magnetometer that the spacecraft stands on a bench. In orbit, the field never stays the same. */
final class RestDetector {
    // Even a body that does not turn sees the field turn by several times this angle in this time.
    private static final double ANGLE_RAD = Math.toRadians(10);
    private static final long REST_NANOS = 600_000_000_000L;

    private Vector3D reference = Vector3D.NaN;
    private long sinceNanos;

    /** Takes the field, which is NaN if invalid, and returns whether it has been steady for long enough. */
    boolean atRest(Vector3D fieldT, long nowNanos) {
        if (!(fieldT.dotProduct(reference) > Math.cos(ANGLE_RAD) * fieldT.getNorm() * reference.getNorm())) {
            reference = fieldT;
            sinceNanos = nowNanos;
        }
        return nowNanos - sinceNanos >= REST_NANOS;
    }
}
