package spindle.emulator.internal.firmware;

import java.util.Arrays;

/** Fits y = a p + b q + c r to samples as they come, keeping only their sums. */
final class LeastSquares {
    /** The normal equations: three rows of three coefficients and the right-hand side. */
    private final double[] sums = new double[12];

    void clear() {
        Arrays.fill(sums, 0);
    }

    void add(double p, double q, double r, double y) {
        for (int row = 0; row < 3; row++) {
            double weight = row == 0 ? p : row == 1 ? q : r;
            sums[4 * row] += weight * p;
            sums[4 * row + 1] += weight * q;
            sums[4 * row + 2] += weight * r;
            sums[4 * row + 3] += weight * y;
        }
    }

    /** Returns a, b or c by Cramer's rule; 0 if the samples do not settle it. */
    double coefficient(int index) {
        double value = determinant(index == 0 ? 3 : 0, index == 1 ? 3 : 1, index == 2 ? 3 : 2) / determinant(0, 1, 2);
        return Double.isFinite(value) ? value : 0;
    }

    private double determinant(int i, int j, int k) {
        return sums[i] * minor(j, k) - sums[j] * minor(i, k) + sums[k] * minor(i, j);
    }

    private double minor(int i, int j) {
        return sums[4 + i] * sums[8 + j] - sums[4 + j] * sums[8 + i];
    }
}
