package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import spindle.adcs.AdcsSettings;
import spindle.adcs.internal.Attitudes;

/**
 * A multiplicative extended Kalman filter for the attitude, the gyro's bias and the magnetometer's.
 *
 * <p>The attitude's error is kept in reference axes. The axis that one vector cannot show then stays exactly unseen,
 * however large its variance, so the same filter runs on the Sun alone or on the field alone.
 */
final class Mekf {
    /** How one component of a measurement depends on the attitude's error and on the magnetometer's bias. */
    private record Row(Vector3D angle, Vector3D bias) {
        double dot(double[] state) {
            return angle.getX() * state[0]
                    + angle.getY() * state[1]
                    + angle.getZ() * state[2]
                    + bias.getX() * state[FIELD]
                    + bias.getY() * state[FIELD + 1]
                    + bias.getZ() * state[FIELD + 2];
        }
    }

    private static final int SIZE = 9;
    private static final int GYRO = 3;
    private static final int FIELD = 6;
    /* Squared standard deviations. Noise alone passes this a few times in a million. */
    private static final double GATE = 25;
    /* Scale and mounting errors, as noise in proportion to the rate: rad per root second for each rad/s. */
    private static final double TURNING_NOISE = 0.01;
    /* The magnetometer's bias may wander by its whole doubt in this time. */
    private static final double FIELD_BIAS_SECONDS = 86_400;

    private final double[][] p = new double[SIZE][SIZE];
    private final double share;
    private AdcsSettings.Sensors sensors;
    private Rotation attitude = Rotation.IDENTITY;
    private Vector3D gyroBias = Vector3D.ZERO;
    private Vector3D fieldBias = Vector3D.ZERO;

    /** The share is that of the gyro's drift and the magnetometer's bias that this filter allows for. */
    Mekf(AdcsSettings.Sensors sensors, double share) {
        this.share = share;
        this.sensors = sensors;
        forgetBiases();
    }

    void use(AdcsSettings.Sensors next) {
        boolean changed = !next.equals(sensors);
        sensors = next;
        if (changed) {
            doubtBiases();
        }
    }

    Rotation attitude() {
        return attitude;
    }

    Vector3D gyroBias() {
        return gyroBias;
    }

    double varianceRad2() {
        return p[0][0] + p[1][1] + p[2][2];
    }

    void forgetBiases() {
        gyroBias = Vector3D.ZERO;
        doubtBiases();
    }

    /** Makes the biases as uncertain as at the start. */
    void doubtBiases() {
        fieldBias = Vector3D.ZERO;
        for (int i = 0; i < 3; i++) {
            restart(GYRO + i, sensors.gyroBiasRadPerSec());
            restart(FIELD + i, share * sensors.fieldBiasT());
        }
    }

    void align(Rotation known, double sigmaRad) {
        attitude = known;
        for (int i = 0; i < 3; i++) {
            restart(i, sigmaRad);
        }
    }

    /** Takes the turn about the reference x axis as right by definition, in a frame where only that axis is known. */
    void defineAboutX() {
        restart(0, 0);
    }

    /** Admits that the attitude may be this much further off, and the gyro's bias by what would cause that in a time. */
    void widen(double angleRad, double seconds) {
        double rate = Math.min(angleRad / seconds, sensors.gyroBiasRadPerSec());
        for (int i = 0; i < 3; i++) {
            p[i][i] += angleRad * angleRad;
            p[GYRO + i][GYRO + i] += rate * rate;
        }
    }

    /** Moves on between two samples of the gyro. */
    void propagate(Vector3D before, Vector3D after, double seconds) {
        Vector3D rate = new Vector3D(0.5, before, 0.5, after, -1, gyroBias);
        attitude = Attitudes.after(attitude, rate.add(seconds / 12, before.crossProduct(after)), seconds);
        double[][] axes = attitude.getMatrix();
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < SIZE; j++) {
                p[i][j] -=
                        seconds * (axes[i][0] * p[GYRO][j] + axes[i][1] * p[GYRO + 1][j] + axes[i][2] * p[GYRO + 2][j]);
            }
        }
        for (double[] row : p) {
            for (int i = 0; i < 3; i++) {
                row[i] -= seconds * (axes[i][0] * row[GYRO] + axes[i][1] * row[GYRO + 1] + axes[i][2] * row[GYRO + 2]);
            }
        }
        double noise = square(sensors.gyroNoiseRadPerSec());
        /* A jump in the rate, as when a wheel seizes, may have come at any time between the samples. */
        double jump = Math.max(0, before.distanceSq(after) - 2 * GATE * noise) / 12;
        double angle = (noise + jump) * seconds * seconds + square(TURNING_NOISE) * rate.getNormSq() * seconds;
        for (int i = 0; i < 3; i++) {
            p[i][i] += angle;
            p[GYRO + i][GYRO + i] += square(share * sensors.gyroDrift()) * seconds;
            p[FIELD + i][FIELD + i] += square(share * sensors.fieldBiasT()) * seconds / FIELD_BIAS_SECONDS;
        }
    }

    /** Returns a measured direction in reference axes. */
    Vector3D seen(Vector3D measured, boolean field) {
        return attitude.applyTo(field ? measured.subtract(fieldBias) : measured).normalize();
    }

    /**
     * Corrects the state by one vector. Only the direction counts, so the magnetometer's scale does not.
     *
     * @param gated whether to leave out an outlier
     * @return the measurement's log-likelihood, less a constant; NaN if it was left out
     */
    double update(Vector3D measured, Vector3D reference, double sigmaRad, boolean field, boolean gated) {
        Vector3D expected = reference.normalize();
        Vector3D seen = seen(measured, field);
        if (seen.dotProduct(expected) < 0.5) {
            return Double.NaN;
        }
        Vector3D one = expected.orthogonal();
        Vector3D two = expected.crossProduct(one);
        double perField = field ? 1 / reference.getNorm() : 0;
        Row first = new Row(two.negate(), attitude.applyInverseTo(one).scalarMultiply(perField));
        Row second = new Row(one, attitude.applyInverseTo(two).scalarMultiply(perField));
        double[] gain1 = times(first);
        double[] gain2 = times(second);
        /* The second component is taken given the first, which makes the two independent. */
        double variance1 = first.dot(gain1) + square(sigmaRad);
        double coupling = second.dot(gain1) / variance1;
        for (int i = 0; i < SIZE; i++) {
            gain2[i] -= coupling * gain1[i];
        }
        double variance2 = second.dot(gain2) + square(sigmaRad);
        double miss1 = one.dotProduct(seen);
        double miss2 = two.dotProduct(seen) - coupling * miss1;
        double misfit = square(miss1) / variance1 + square(miss2) / variance2;
        if (Double.isNaN(misfit) || (gated && misfit > GATE)) {
            return Double.NaN;
        }
        double[] x = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            double k1 = gain1[i] / variance1;
            double k2 = gain2[i] / variance2;
            x[i] = k1 * miss1 + k2 * miss2;
            for (int j = 0; j <= i; j++) {
                p[i][j] -= k1 * gain1[j] + k2 * gain2[j];
                p[j][i] = p[i][j];
            }
        }
        attitude = new Rotation(1, -x[0] / 2, -x[1] / 2, -x[2] / 2, true).applyTo(attitude);
        gyroBias = gyroBias.add(new Vector3D(x[GYRO], x[GYRO + 1], x[GYRO + 2]));
        fieldBias = fieldBias.add(new Vector3D(x[FIELD], x[FIELD + 1], x[FIELD + 2]));
        return -(misfit + FastMath.log(variance1 * variance2)) / 2;
    }

    private void restart(int state, double sigma) {
        for (int i = 0; i < SIZE; i++) {
            p[i][state] = 0;
            p[state][i] = 0;
        }
        p[state][state] = sigma * sigma;
    }

    private double[] times(Row row) {
        double[] product = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            product[i] = row.dot(p[i]);
        }
        return product;
    }

    private static double square(double value) {
        return value * value;
    }
}
