package spindle.adcs.internal.estimation;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;

/** The state and covariance of a Kalman filter, updated one scalar at a time so that no matrix is inverted. */
final class KalmanState {
    /** A sparse row of a Jacobian. A state with a negative index is one that the filter lacks, and is left out. */
    static final class Row {
        private static final int MOST = 32;

        private final int[] states = new int[MOST];
        private final double[] factors = new double[MOST];
        private int count;

        Row clear() {
            count = 0;
            return this;
        }

        Row add(int state, double factor) {
            if (state >= 0 && factor != 0) {
                states[count] = state;
                factors[count++] = factor;
            }
            return this;
        }

        /** Adds three states that follow each other. */
        Row add(int first, double scale, Vector3D by) {
            return first < 0
                    ? this
                    : add(first, scale * by.getX())
                            .add(first + 1, scale * by.getY())
                            .add(first + 2, scale * by.getZ());
        }

        double dot(double[] values) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += factors[i] * values[states[i]];
            }
            return sum;
        }
    }

    private static final int MOST_MOVED = 6;

    final double[] x;
    private final double[][] p;
    private final double[] change;
    private final double[] gain;
    private final double[][] moved;

    KalmanState(int size) {
        x = new double[size];
        p = new double[size][size];
        change = new double[size];
        gain = new double[size];
        moved = new double[MOST_MOVED][size];
    }

    static Row[] rows(int count) {
        Row[] rows = new Row[count];
        Arrays.setAll(rows, i -> new Row());
        return rows;
    }

    /** Returns three states that follow each other; zero if the index is negative. */
    Vector3D vector(int first) {
        return first < 0 ? Vector3D.ZERO : new Vector3D(x[first], x[first + 1], x[first + 2]);
    }

    void set(int first, Vector3D value) {
        x[first] = value.getX();
        x[first + 1] = value.getY();
        x[first + 2] = value.getZ();
    }

    double variance(int state) {
        return p[state][state];
    }

    /** Returns the variance of a row's product with the state. */
    double variance(Row row) {
        double sum = 0;
        for (int i = 0; i < row.count; i++) {
            sum += row.factors[i] * row.dot(p[row.states[i]]);
        }
        return sum;
    }

    /** Gives a state a new standard deviation, and no correlation with the others. */
    void restart(int state, double sigma) {
        for (int i = 0; i < x.length; i++) {
            p[i][state] = 0;
            p[state][i] = 0;
        }
        p[state][state] = sigma * sigma;
    }

    void addNoise(int state, double variance) {
        p[state][state] += variance;
    }

    /** Adds the noise of a vector's length to three states, in that vector's direction. */
    void addNoise(int first, Vector3D sigma) {
        double[] parts = sigma.toArray();
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                p[first + i][first + j] += parts[i] * parts[j];
            }
        }
    }

    /** Multiplies a state by a factor. */
    void decay(int state, double factor) {
        x[state] *= factor;
        for (int i = 0; i < x.length; i++) {
            p[i][state] *= factor;
            p[state][i] *= factor;
        }
    }

    /** Propagates the covariance. The rows are the first ones of the transition matrix, and the rest is the identity. */
    void transition(Row[] rows) {
        for (int i = 0; i < rows.length; i++) {
            times(rows[i], moved[i]);
        }
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < x.length; j++) {
                if (j >= rows.length || j <= i) {
                    p[i][j] = j <= i ? rows[j].dot(moved[i]) : moved[i][j];
                    p[j][i] = p[i][j];
                }
            }
        }
    }

    /** Says that the residuals which follow were all worked out from the present state. */
    void linearise() {
        Arrays.fill(change, 0);
    }

    /** Corrects the state by one residual, and returns its log-likelihood, less a constant. */
    double update(Row row, double residual, double noiseVariance) {
        times(row, gain);
        double sigma = Math.sqrt(row.dot(gain) + noiseVariance);
        double sigmas = (residual - row.dot(change)) / sigma;
        for (int i = 0; i < x.length; i++) {
            gain[i] /= sigma;
            x[i] += gain[i] * sigmas;
            change[i] += gain[i] * sigmas;
        }
        for (int i = 0; i < x.length; i++) {
            add(p[i], -gain[i], gain);
        }
        return -sigmas * sigmas / 2 - FastMath.log(sigma);
    }

    private void times(Row row, double[] into) {
        Arrays.fill(into, 0);
        for (int i = 0; i < row.count; i++) {
            add(into, row.factors[i], p[row.states[i]]);
        }
    }

    private static void add(double[] to, double factor, double[] values) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * values[i];
        }
    }
}
