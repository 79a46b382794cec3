package spindle.adcs.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Shares a torque among three or more wheels so that the greatest share of any wheel's limit is least.
 *
 * <p>All that the wheels can give is a zonotope, each face of which is parallel to two axes (Markley et al. 2010). The
 * face that the torque points at gives the share. The wheels are then set one by one, each so that the others can
 * still give the rest. Taking the body axes as three more wheels of no size gives flat and thin zonotopes their faces
 * too, so parallel and coplanar wheels are no special case.
 */
public final class WheelAllocator {
    /* About that of three axes of which one is 2 degrees out of the others' plane. */
    private static final double LEAST_DETERMINANT = 1e-3;
    private static final double PARALLEL = 1e-7;

    private final Vector3D[] inverse;
    private final Vector3D[] normals;
    private final double[][] along;

    /** Takes each wheel's unit axis. */
    public WheelAllocator(List<Vector3D> axes) {
        if (!spanThreeAxes(axes)) {
            throw new IllegalArgumentException("the wheels do not span three axes");
        }
        Vector3D[] gram = gram(axes);
        double scale = 1 / determinant(gram);
        Vector3D x = gram[1].crossProduct(gram[2]);
        Vector3D y = gram[2].crossProduct(gram[0]);
        Vector3D z = gram[0].crossProduct(gram[1]);
        inverse = axes.stream()
                .map(axis -> new Vector3D(axis.getX(), x, axis.getY(), y, axis.getZ(), z).scalarMultiply(scale))
                .toArray(Vector3D[]::new);

        List<Vector3D> edges = new ArrayList<>(axes);
        edges.addAll(List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K));
        List<Vector3D> faces = new ArrayList<>();
        for (int i = 0; i < edges.size(); i++) {
            for (int j = 0; j < i; j++) {
                Vector3D normal = edges.get(i).crossProduct(edges.get(j));
                if (normal.getNorm() > PARALLEL
                        && faces.stream().noneMatch(face -> face.distance(normal.normalize()) < 1e-14)) {
                    faces.add(normal.normalize());
                    faces.add(normal.normalize().negate());
                }
            }
        }
        normals = faces.toArray(Vector3D[]::new);
        along = faces.stream()
                .map(normal -> axes.stream().mapToDouble(normal::dotProduct).toArray())
                .toArray(double[][]::new);
    }

    /** Returns whether wheels on these unit axes can give a useful torque in every direction. */
    public static boolean spanThreeAxes(List<Vector3D> axes) {
        return determinant(gram(axes)) > LEAST_DETERMINANT;
    }

    /** Returns the shares of a vector, one along each axis, that have the least sum of squares. */
    public double[] leastSquares(Vector3D sum) {
        double[] shares = new double[inverse.length];
        Arrays.setAll(shares, i -> inverse[i].dotProduct(sum));
        return shares;
    }

    /** Returns the torque that the wheels can give in their worst direction, within the sizes of their limits. */
    public double availableNm(double[] upNm, double[] downNm) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] face : along) {
            least = Math.min(least, reach(face, upNm, downNm));
        }
        return least;
    }

    /**
     * Returns each motor's torque on its rotor; the body gets the opposite. A torque beyond the wheels is made smaller
     * and keeps its direction.
     */
    public double[] motorTorquesNm(Vector3D bodyTorqueNm, double[] upNm, double[] downNm) {
        double[] rest = new double[normals.length];
        double[] reach = new double[normals.length];
        double[] torques = new double[inverse.length];
        double noise = PARALLEL * bodyTorqueNm.getNorm();
        double share = 0;
        for (int f = 0; f < normals.length; f++) {
            Vector3D n = normals[f];
            rest[f] =
                    -(n.getX() * bodyTorqueNm.getX() + n.getY() * bodyTorqueNm.getY() + n.getZ() * bodyTorqueNm.getZ());
            reach[f] = reach(along[f], upNm, downNm);
            share = rest[f] > noise ? Math.max(share, rest[f] / reach[f]) : share;
        }
        if (!(share > 0 && share < 1 / PARALLEL)) {
            return torques;
        }
        double[] preferred = leastSquares(bodyTorqueNm.negate());
        for (int i = 0; i < torques.length; i++) {
            double least = -downNm[i];
            double most = upNm[i];
            for (int f = 0; f < normals.length; f++) {
                double part = along[f][i];
                reach[f] -= part > 0 ? part * upNm[i] : -part * downNm[i];
                double needed = rest[f] / share - reach[f];
                if (part > PARALLEL) {
                    least = Math.max(least, needed / part);
                } else if (part < -PARALLEL) {
                    most = Math.min(most, needed / part);
                }
            }
            double torque = Math.max(least, Math.min(most, preferred[i] / share));
            torque = Math.max(-downNm[i], Math.min(upNm[i], torque));
            for (int f = 0; f < normals.length; f++) {
                rest[f] -= along[f][i] * torque * share;
            }
            torques[i] = torque * Math.min(1, share);
        }
        return torques;
    }

    private static double reach(double[] face, double[] upNm, double[] downNm) {
        double reach = 0;
        for (int i = 0; i < face.length; i++) {
            reach += face[i] > 0 ? face[i] * upNm[i] : -face[i] * downNm[i];
        }
        return reach;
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
