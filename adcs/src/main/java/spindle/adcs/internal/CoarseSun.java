package spindle.adcs.internal;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Finds the Sun, without an attitude, from cells that each give the cosine of its angle to their normal. */
public final class CoarseSun {
    /* A cell that gives less is in shadow, where it says nothing of the angle. */
    private static final double LIT = 0.02;
    /* Light from a bright Earth opposite the Sun takes up to 0.4 from the sum. */
    private static final double LEAST_SUN = 0.5;
    private static final double MOST_SUN = 1.5;

    private CoarseSun() {}

    /**
     * Returns the unit vector that best fits the cells, or NaN if their light is not the Sun's.
     *
     * <p>Two opposite cells give their difference, which is one component of the sum of all light. Earthshine then
     * bends the result in a way that does not depend on the attitude, so the result turns as a true vector does.
     *
     * @param shares each cell's output over its output when it faces the Sun
     */
    public static Vector3D direction(List<Vector3D> normals, List<Double> shares) {
        /* The small diagonal leaves at zero what no lit cell sees. */
        Vector3D x = new Vector3D(1e-6, 0, 0);
        Vector3D y = new Vector3D(0, 1e-6, 0);
        Vector3D z = new Vector3D(0, 0, 1e-6);
        Vector3D sum = Vector3D.ZERO;
        for (int cell = 0; cell < shares.size(); cell++) {
            Vector3D normal = normals.get(cell);
            int opposite = opposite(normals, normal);
            double share = shares.get(cell) - (opposite < 0 ? 0 : shares.get(opposite));
            if (!(share < (opposite < 0 ? LIT : 0))) {
                x = x.add(normal.getX(), normal);
                y = y.add(normal.getY(), normal);
                z = z.add(normal.getZ(), normal);
                sum = sum.add(share, normal);
            }
        }
        Vector3D first = y.crossProduct(z);
        Vector3D light = new Vector3D(sum.getX(), first, sum.getY(), z.crossProduct(x), sum.getZ(), x.crossProduct(y))
                .scalarMultiply(1 / first.dotProduct(x));
        return light.getNorm() >= LEAST_SUN && light.getNorm() <= MOST_SUN ? light.normalize() : Vector3D.NaN;
    }

    private static int opposite(List<Vector3D> normals, Vector3D normal) {
        for (int cell = 0; cell < normals.size(); cell++) {
            if (normals.get(cell).add(normal).getNormSq() < 1e-4) {
                return cell;
            }
        }
        return -1;
    }
}
