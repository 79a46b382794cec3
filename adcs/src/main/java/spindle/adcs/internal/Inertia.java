package spindle.adcs.internal;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/** The spacecraft's inertia tensor in body axes, in kg m2. */
public final class Inertia {
    private static final double ASYMMETRY = 1e-3;
    /* A flat plate is just possible, and rounded figures may put it slightly past the limit. */
    private static final double ROUNDING = 1.01;

    private final List<Vector3D> rows;
    private final double[] moments;

    /**
     * Takes the three rows of the tensor.
     *
     * @throws IllegalArgumentException unless it is symmetric and positive definite; the words follow its name
     */
    public Inertia(List<Vector3D> tensor) {
        double[][] m = tensor.stream().map(Vector3D::toArray).toArray(double[][]::new);
        boolean diagonal = true;
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            if (!(Math.abs(m[i][j] - m[j][i]) <= ASYMMETRY * Math.abs(m[i][i] + m[j][j]))) {
                throw new IllegalArgumentException("must be symmetric, but row " + (i + 1) + " column " + (j + 1)
                        + " differs from row " + (j + 1) + " column " + (i + 1));
            }
            m[i][j] = m[j][i];
            diagonal &= m[i][j] == 0;
        }
        rows = Arrays.stream(m).map(Vector3D::new).toList();
        moments = diagonal
                ? new double[] {m[0][0], m[1][1], m[2][2]}
                : new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(m)).getEigenvalues();
        Arrays.sort(moments);
        if (!(moments[0] > 0 && Double.isFinite(moments[2]))) {
            throw new IllegalArgumentException(
                    diagonal
                            ? "must have moments above zero"
                            : "has a principal moment that is not above zero; its products of inertia are too large");
        }
    }

    /** Takes the moments of a body whose axes are its principal axes. */
    public static Inertia of(Vector3D moments) {
        return new Inertia(List.of(
                new Vector3D(moments.getX(), 0, 0),
                new Vector3D(0, moments.getY(), 0),
                new Vector3D(0, 0, moments.getZ())));
    }

    public List<Vector3D> rows() {
        return rows;
    }

    public Vector3D times(Vector3D vector) {
        return new Vector3D(
                rows.get(0).dotProduct(vector),
                rows.get(1).dotProduct(vector),
                rows.get(2).dotProduct(vector));
    }

    /** Returns the rate at which the body has a momentum. */
    public Vector3D rateFor(Vector3D momentumNms) {
        Vector3D x = rows.get(1).crossProduct(rows.get(2));
        Vector3D y = rows.get(2).crossProduct(rows.get(0));
        Vector3D z = rows.get(0).crossProduct(rows.get(1));
        return new Vector3D(momentumNms.getX(), x, momentumNms.getY(), y, momentumNms.getZ(), z)
                .scalarMultiply(1 / x.dotProduct(rows.get(0)));
    }

    /** Returns the least principal moment. */
    public double least() {
        return moments[0];
    }

    public double middle() {
        return moments[1];
    }

    public double greatest() {
        return moments[2];
    }

    /** Returns whether any body can have it: no principal moment exceeds the sum of the other two. */
    public boolean possible() {
        return greatest() <= ROUNDING * (least() + middle());
    }

    /** Returns the rate about the major axis that has the same energy. Unlike a rate's size, nutation leaves it alone. */
    public double energyRate(Vector3D rateRadPerSec) {
        return Math.sqrt(rateRadPerSec.dotProduct(times(rateRadPerSec)) / greatest());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Inertia same && rows.equals(same.rows);
    }

    @Override
    public int hashCode() {
        return rows.hashCode();
    }
}
