package spindle.adcs.internal;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Shares a body torque among three or more wheels, with the least sum of squares. */
public final class WheelAllocator {
    // About that of three axes of which one is 2 degrees out of the others' plane.
    private static final double LEAST_DETERMINANT = 1e-3;

    private final Vector3D[] inverse;
    private final double[] limitsNm;

    /** Takes each wheel's unit axis and its torque limit. */
    public WheelAllocator(List<Vector3D> axes, double[] limitsNm) {
        if (!spanThreeAxes(axes)) {
            throw new IllegalArgumentException("the wheels do not span three axes");
        }
        this.limitsNm = limitsNm.clone();
        Vector3D[] gram = gram(axes);
        double scale = 1 / determinant(gram);
        Vector3D x = gram[1].crossProduct(gram[2]);
        Vector3D y = gram[2].crossProduct(gram[0]);
        Vector3D z = gram[0].crossProduct(gram[1]);
        inverse = axes.stream()
                .map(axis -> new Vector3D(axis.getX(), x, axis.getY(), y, axis.getZ(), z).scalarMultiply(scale))
                .toArray(Vector3D[]::new);
    }

    /** Returns whether wheels on these unit axes can give a useful torque in every direction. */
    public static boolean spanThreeAxes(List<Vector3D> axes) {
        return determinant(gram(axes)) > LEAST_DETERMINANT;
    }

    /** Returns the torque that the wheels can give in their worst direction. */
    public double availableNm() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < inverse.length; i++) {
            least = Math.min(least, limitsNm[i] / inverse[i].getNorm());
        }
        return least;
    }

    /**
     * Returns each motor's torque on its rotor; the body gets the opposite. When one would pass its limit all are
     * scaled down together, since clipping one would turn the torque.
     */
    public double[] motorTorquesNm(Vector3D bodyTorqueNm) {
        double[] torques = new double[inverse.length];
        double excess = 1;
        for (int i = 0; i < torques.length; i++) {
            torques[i] = -inverse[i].dotProduct(bodyTorqueNm);
            excess = Math.max(excess, Math.abs(torques[i]) / limitsNm[i]);
        }
        for (int i = 0; i < torques.length; i++) {
            torques[i] /= excess;
        }
        return torques;
    }

    private static Vector3D[] gram(List<Vector3D> axes) {
        Vector3D[] rows = {Vector3D.ZERO, Vector3D.ZERO, Vector3D.ZERO};
        for (Vector3D axis : axes) {
            rows[0] = rows[0].add(axis.getX(), axis);
            rows[1] = rows[1].add(axis.getY(), axis);
            rows[2] = rows[2].add(axis.getZ(), axis);
        }
        return rows;
    }

    private static double determinant(Vector3D[] rows) {
        return rows[0].dotProduct(rows[1].crossProduct(rows[2]));
    }
}
