package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Operations on each component of a vector by itself. */
final class Componentwise {
    private Componentwise() {}

    static Vector3D product(Vector3D a, Vector3D b) {
        return new Vector3D(a.getX() * b.getX(), a.getY() * b.getY(), a.getZ() * b.getZ());
    }

    /** Returns the vector with each component that is smaller than a size made zero. */
    static Vector3D deadband(Vector3D v, double size) {
        return new Vector3D(
                Math.abs(v.getX()) < size ? 0 : v.getX(),
                Math.abs(v.getY()) < size ? 0 : v.getY(),
                Math.abs(v.getZ()) < size ? 0 : v.getZ());
    }
}
