package spindle.adcs.internal;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The spacecraft's principal moments of inertia, in kg m2, about its body axes. */
public record Inertia(double x, double y, double z) {
    public Inertia {
        if (!(x > 0 && y > 0 && z > 0)) {
            throw new IllegalArgumentException("each moment of inertia must be above zero");
        }
    }

    public Vector3D times(Vector3D vector) {
        return new Vector3D(x * vector.getX(), y * vector.getY(), z * vector.getZ());
    }

    public double least() {
        return Math.min(x, Math.min(y, z));
    }

    public double greatest() {
        return Math.max(x, Math.max(y, z));
    }

    public static Inertia of(Vector3D momentsKgM2) {
        return new Inertia(momentsKgM2.getX(), momentsKgM2.getY(), momentsKgM2.getZ());
    }

    /** Returns the rate about the major axis that has the same energy. Unlike a rate's size, nutation leaves it alone. */
    public double energyRate(Vector3D rateRadPerSec) {
        return Math.sqrt(rateRadPerSec.dotProduct(times(rateRadPerSec)) / greatest());
    }
}
