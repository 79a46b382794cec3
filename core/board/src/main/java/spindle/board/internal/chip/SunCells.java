package spindle.board.internal.chip;

import java.util.Arrays;
import java.util.List;

/** Finds the Sun from cells that each give the cosine of its angle to their normal, and nothing from behind. */
public final class SunCells {
    /* A cell that gives less is in shadow, where it says nothing of the angle. */
    private static final double LIT = 0.02;
    /* The Earth's light alone is up to about 0.4 of the Sun's. */
    private static final double LEAST_SUN = 0.7;
    private static final double MOST_SUN = 1.5;

    private SunCells() {}

    /**
     * Puts the unit vector that best fits the lit cells into an array, or NaN if their light is not the Sun's.
     *
     * @param shares each cell's output over its output when it faces the Sun
     */
    public static void direction(List<double[]> normals, double[] shares, double[] into) {
        /* The small diagonal leaves at zero what no lit cell sees. */
        double[][] equations = {{1e-6, 0, 0, 0}, {0, 1e-6, 0, 0}, {0, 0, 1e-6, 0}};
        for (int cell = 0; cell < shares.length; cell++) {
            double[] normal = normals.get(cell);
            for (int row = 0; row < 3 && !(shares[cell] < LIT); row++) {
                for (int column = 0; column < 4; column++) {
                    equations[row][column] += normal[row] * (column < 3 ? normal[column] : shares[cell]);
                }
            }
        }
        for (int pivot = 0; pivot < 3; pivot++) {
            for (int row = 0; row < 3; row++) {
                double factor = row == pivot ? 0 : equations[row][pivot] / equations[pivot][pivot];
                for (int column = 0; column < 4; column++) {
                    equations[row][column] -= factor * equations[pivot][column];
                }
            }
        }
        Arrays.setAll(into, axis -> equations[axis][3] / equations[axis][axis]);
        double strength = Math.hypot(into[0], Math.hypot(into[1], into[2]));
        Arrays.setAll(into, axis -> strength >= LEAST_SUN && strength <= MOST_SUN ? into[axis] / strength : Double.NaN);
    }
}
