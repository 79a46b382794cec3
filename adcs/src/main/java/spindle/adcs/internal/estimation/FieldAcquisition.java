package spindle.adcs.internal.estimation;

import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;

/**
 * Finds the gyro's bias, and then the attitude, from the magnetometer alone.
 *
 * <p>The field turns in space by about 0.1 deg/s as the spacecraft moves. That change and the field itself are two
 * vectors, which fix an attitude. This filter estimates both in body axes, so it needs no first guess. A gyro's bias
 * also seems to turn the field, but it stays with the body, so the two come apart when the body turns.
 */
final class FieldAcquisition {
    private static final int FIELD = 0;
    private static final int CHANGE = 3;
    private static final int GYRO_BIAS = 6;
    private static final int MAG_BIAS = 9;
    private static final List<Vector3D> AXES = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);
    private static final double CHANGE_T_PER_SEC = 60e-9;
    private static final double CHANGE_WALK = 1.5e-9;
    private static final double TURNING_NOISE = 0.01;
    private static final double BIAS_WALK_RAD_PER_SEC = Math.toRadians(1e-3);
    private static final double MOST_YAW_SIGMA_RAD = 0.3;
    private static final double SMOOTHING_SECONDS = 5;
    private static final int MOST_OUTLIERS = 10;

    private final KalmanState state = new KalmanState(12);
    private final KalmanState.Row[] rows = KalmanState.rows(6);
    private final double gyroNoise;
    private final double noiseVariance;
    private Vector3D lastModelT = Vector3D.NaN;
    private Vector3D modelChange = Vector3D.NaN;
    private int outliers;

    /** The doubts are standard deviations of the biases that are left in the rates and the fields that follow. */
    FieldAcquisition(SensorModel sensors, Vector3D fieldT, double gyroDoubt, double fieldDoubtT) {
        gyroNoise = sensors.gyro().noise();
        noiseVariance = sensors.field().noise() * sensors.field().noise();
        state.set(FIELD, fieldT);
        for (int i = 0; i < 3; i++) {
            state.restart(
                    FIELD + i, 10 * Math.hypot(fieldDoubtT, sensors.field().noise()));
            state.restart(CHANGE + i, CHANGE_T_PER_SEC);
            state.restart(GYRO_BIAS + i, gyroDoubt);
            state.restart(MAG_BIAS + i, fieldDoubtT);
        }
    }

    /** Moves on at a mean rate. The model's field is that at the end, in TEME; NaN if there is no orbit. */
    void propagate(Vector3D rate, double seconds, Vector3D modelT) {
        Rotation turn = Attitudes.turn(rate.scalarMultiply(-seconds));
        Vector3D change = turn.applyTo(state.vector(CHANGE));
        Vector3D field = turn.applyTo(state.vector(FIELD)).add(seconds, change);
        state.set(FIELD, field);
        state.set(CHANGE, change);
        for (int i = 0; i < 3; i++) {
            Vector3D axis = AXES.get(i);
            Vector3D before = turn.applyInverseTo(axis);
            rows[i].clear()
                    .add(FIELD, 1, before)
                    .add(CHANGE, seconds, before)
                    .add(GYRO_BIAS, seconds, field.crossProduct(axis));
            rows[3 + i].clear().add(CHANGE, 1, before).add(GYRO_BIAS, seconds, change.crossProduct(axis));
        }
        state.transition(rows);
        double angle = Math.pow(gyroNoise * seconds, 2) + TURNING_NOISE * TURNING_NOISE * rate.getNormSq() * seconds;
        for (int i = 0; i < 3; i++) {
            state.addNoise(FIELD + i, angle * field.getNormSq());
            state.addNoise(CHANGE + i, CHANGE_WALK * CHANGE_WALK * seconds);
            state.addNoise(GYRO_BIAS + i, BIAS_WALK_RAD_PER_SEC * BIAS_WALK_RAD_PER_SEC * seconds);
        }
        Vector3D step = modelT.subtract(lastModelT).scalarMultiply(1 / seconds);
        modelChange =
                modelChange.isNaN() ? step : modelChange.add(seconds / SMOOTHING_SECONDS, step.subtract(modelChange));
        lastModelT = modelT;
    }

    /** Takes a sample, and returns a correction to the gyro's bias. Later rates must have that taken off. */
    Vector3D correct(Vector3D fieldT) {
        double[] miss = fieldT.subtract(state.vector(FIELD))
                .subtract(state.vector(MAG_BIAS))
                .toArray();
        for (int i = 0; i < 3; i++) {
            rows[i].clear().add(FIELD + i, 1).add(MAG_BIAS + i, 1);
            if (miss[i] * miss[i] > Measurement.GATE * (state.variance(rows[i]) + noiseVariance)) {
                outliers++;
                return Vector3D.ZERO;
            }
        }
        outliers = 0;
        state.linearise();
        for (int i = 0; i < 3; i++) {
            state.update(rows[i], miss[i], noiseVariance);
        }
        Vector3D bias = state.vector(GYRO_BIAS);
        state.set(GYRO_BIAS, Vector3D.ZERO);
        return bias;
    }

    /** Returns whether the samples no longer fit, so that it must start again. */
    boolean failed() {
        return outliers >= MOST_OUTLIERS;
    }

    /** Returns the greatest standard deviation of the bias on any axis. */
    double gyroBiasSigma() {
        return Math.sqrt(Math.max(
                state.variance(GYRO_BIAS), Math.max(state.variance(GYRO_BIAS + 1), state.variance(GYRO_BIAS + 2))));
    }

    /** Returns the attitude, once the turn about the field is known to about {@value #MOST_YAW_SIGMA_RAD} rad. */
    Optional<Rotation> attitude() {
        Vector3D field = state.vector(FIELD);
        Vector3D pole = field.crossProduct(state.vector(CHANGE));
        Vector3D modelPole = lastModelT.crossProduct(modelChange);
        double ratio = pole.getNorm() / modelPole.getNorm();
        if (!(ratio > 0.5 && ratio < 2)) {
            return Optional.empty();
        }
        double across = Math.min(pole.getNorm(), modelPole.getNorm()) / field.getNorm();
        double sigma = Math.sqrt(state.variance(rows[0].clear().add(CHANGE, 1, pole.normalize())));
        return sigma < MOST_YAW_SIGMA_RAD * across
                ? Optional.of(new Rotation(field, pole, lastModelT, modelPole))
                : Optional.empty();
    }
}
