package spindle.adcs.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;

/**
 * A multiplicative extended Kalman filter for the attitude and each {@link Term} that the sensors may have.
 *
 * <p>The attitude's error is kept in reference axes. The axis that one vector cannot show then stays exactly unseen,
 * however large its variance, so the same filter runs on the Sun alone or on the field alone.
 */
@SuppressWarnings("EnumOrdinal") // The indices never leave this class: a stored term goes by its name.
final class Mekf {
    static final int ATTITUDE = 0;

    private static final List<Term> TERMS = List.of(Term.values());
    /* Scale and mounting errors, as noise in proportion to the rate: rad per root second for each rad/s. */
    private static final double TURNING_NOISE = 0.01;
    /* The magnetometer's bias may wander by its whole doubt in a day, and the other terms in 100 days. */
    private static final double MAG_BIAS_SECONDS = 86_400;
    private static final double AGEING_SECONDS = 8_640_000;
    /* A temperature that is not measured is taken as a random walk, of this much in one second. */
    private static final double UNKNOWN_C = 0.4;
    /* A stored calibration is doubted by this share of the first doubt, since a chip changes when it is switched off. */
    private static final double RESTART_SHARE = 0.1;
    private static final double MOST_SIGMAS = 5;

    private static final double WEAK_FIELD_T = 25e-6;
    private static final double FIELD_LESSON_SECONDS = 600;
    private static final double FIELD_MEMORY_SECONDS = 20_000;

    final SensorModel sensors;
    final Conditions conditions;
    final KalmanState state;
    /** Scratch space for one measurement. */
    final KalmanState.Row[] rows = KalmanState.rows(3);

    private final SmoothAttitude smooth = new SmoothAttitude();
    private final double share;
    private final int[] first = new int[TERMS.size()];
    private final int[] sizes = new int[TERMS.size()];
    private final double[] priors = new double[TERMS.size()];
    private Rotation attitude = Rotation.IDENTITY;
    private Vector3D rate = Vector3D.ZERO;

    /* The highest recent level of the field's error. */
    private double fieldErrorT = FieldErrorLevel.FIRST_T;

    /** The share is that of the gyro's drift and the magnetometer's bias that this filter allows for. */
    Mekf(SensorModel sensors, Conditions conditions, double share) {
        this.sensors = sensors;
        this.conditions = conditions;
        this.share = share;
        int size = 3;
        for (Term term : TERMS) {
            int i = term.ordinal();
            priors[i] = term.prior(sensors, share);
            sizes[i] = priors[i] > 0 ? term.size(sensors) : 0;
            first[i] = sizes[i] > 0 ? size : -1;
            size += sizes[i];
        }
        state = new KalmanState(size);
        forgetBiases();
    }

    /** Returns the index of a term's first state, or -1 if the filter lacks it. */
    int at(Term term) {
        return first[term.ordinal()];
    }

    int at(Term term, int part) {
        return at(term) < 0 ? -1 : at(term) + part;
    }

    double value(Term term, int part) {
        return at(term) < 0 ? 0 : state.x[at(term) + part];
    }

    Vector3D vector(Term term) {
        return state.vector(at(term));
    }

    Rotation attitude() {
        return attitude;
    }

    /** Returns the attitude at which Jacobians are taken. */
    Rotation linearisation() {
        return smooth.attitude();
    }

    /** Returns the corrected rate at the latest sample. */
    Vector3D rate() {
        return rate;
    }

    /** Returns the bias at the present temperature. */
    Vector3D gyroBias() {
        return vector(Term.GYRO_BIAS).add(conditions.gyro.aboveReferenceC(), vector(Term.GYRO_BIAS_PER_C));
    }

    /** Returns the greatest standard deviation of that bias on any axis. */
    double gyroBiasSigma() {
        double most = 0;
        for (int i = 0; i < 3; i++) {
            most = Math.max(
                    most,
                    state.variance(rows[0].clear()
                            .add(at(Term.GYRO_BIAS, i), 1)
                            .add(at(Term.GYRO_BIAS_PER_C, i), conditions.gyro.aboveReferenceC())));
        }
        return Math.sqrt(most);
    }

    /** Returns the bias at the present temperature and lighting. */
    Vector3D fieldBias() {
        return new Vector3D(
                1,
                vector(Term.MAG_BIAS),
                conditions.magnetometer.aboveReferenceC(),
                vector(Term.MAG_BIAS_PER_C),
                conditions.panelsLit ? 1 : 0,
                vector(Term.MAG_PANEL_BIAS));
    }

    double fieldBiasSigma() {
        double most = 0;
        for (int i = 0; i < 3; i++) {
            most = Math.max(
                    most,
                    state.variance(rows[0].clear()
                            .add(at(Term.MAG_BIAS, i), 1)
                            .add(at(Term.MAG_BIAS_PER_C, i), conditions.magnetometer.aboveReferenceC())));
        }
        return Math.sqrt(most);
    }

    Vector3D corrected(Vector3D gyro) {
        Vector3D unbiased = gyro.subtract(gyroBias());
        return unbiased.subtract(Componentwise.product(vector(Term.GYRO_SCALE), unbiased));
    }

    double varianceRad2() {
        return state.variance(0) + state.variance(1) + state.variance(2);
    }

    void forgetBiases() {
        Arrays.fill(state.x, 0);
        doubtBiases();
    }

    /** Makes every term as uncertain as at the start. Only the gyro's bias keeps its value. */
    void doubtBiases() {
        Vector3D bias = gyroBias();
        Arrays.fill(state.x, 0);
        state.set(at(Term.GYRO_BIAS), bias);
        for (int term = 0; term < sizes.length; term++) {
            for (int i = 0; i < sizes[term]; i++) {
                state.restart(first[term] + i, priors[term]);
            }
        }
        fieldErrorT = FieldErrorLevel.FIRST_T;
    }

    /** Takes a correction of the gyro's bias that another filter has found, up to what the gyro can have. */
    void shiftGyroBias(Vector3D by, double sigma) {
        double most = MOST_SIGMAS * sensors.gyro().bias();
        for (int i = 0; i < 3; i++) {
            int bias = at(Term.GYRO_BIAS, i);
            state.x[bias] = Math.max(-most, Math.min(most, state.x[bias] + by.toArray()[i]));
            state.restart(bias, sigma);
        }
    }

    void align(Rotation known, double sigmaRad) {
        attitude = known;
        smooth.reset(known);
        for (int i = 0; i < 3; i++) {
            state.restart(i, sigmaRad);
        }
    }

    /** Takes the turn about the reference x axis as right by definition, in a frame where only that axis is known. */
    void defineAboutX() {
        state.restart(0, 0);
    }

    /** Admits that the attitude may be this much further off, and the gyro's bias by what would cause that in a time. */
    void widen(double angleRad, double seconds) {
        double bias = Math.min(angleRad / seconds, sensors.gyro().bias());
        for (int i = 0; i < 3; i++) {
            state.addNoise(i, angleRad * angleRad);
            state.addNoise(at(Term.GYRO_BIAS, i), bias * bias);
        }
    }

    /** Moves on between two samples of the gyro. */
    void propagate(Vector3D before, Vector3D after, double seconds) {
        SensorModel.GyroErrors gyro = sensors.gyro();
        Vector3D start = corrected(before);
        rate = corrected(after);
        double ahead = 0.5 + gyro.delaySeconds() / seconds;
        Vector3D mean = new Vector3D(1 - ahead, start, ahead, rate);
        attitude = Attitudes.after(attitude, mean.add(seconds / 12, start.crossProduct(rate)), seconds);
        /* A rate that is mostly noise would teach the filter that the gyro's scale is zero. */
        Vector3D turning = Componentwise.deadband(mean, MOST_SIGMAS * gyro.noise());
        smooth.follow(attitude, rate, seconds);
        double[][] axes = linearisation().getMatrix();
        for (int i = 0; i < 3; i++) {
            Vector3D axis = new Vector3D(axes[i]);
            rows[i].clear()
                    .add(i, 1)
                    .add(at(Term.GYRO_BIAS), -seconds, axis)
                    .add(at(Term.GYRO_BIAS_PER_C), -seconds * conditions.gyro.aboveReferenceC(), axis)
                    .add(at(Term.GYRO_SCALE), -seconds, Componentwise.product(axis, turning));
        }
        state.transition(rows);
        double noise = square(gyro.noise());
        /* A jump in the rate, as when a wheel seizes, may have come at any time between the samples. */
        double jump = Math.max(0, before.distanceSq(after) - 2 * Measurement.GATE * noise) / 12;
        double angle = (noise + jump) * seconds * seconds + square(TURNING_NOISE) * mean.getNormSq() * seconds;
        for (int i = 0; i < 3; i++) {
            state.addNoise(i, angle);
        }
        age(seconds);
    }

    /** Moves the attitude by what the updates since {@link KalmanState#linearise} have found. */
    void finishUpdate() {
        double[] x = state.x;
        attitude = new Rotation(1, -x[0] / 2, -x[1] / 2, -x[2] / 2, true).applyTo(attitude);
        state.set(ATTITUDE, Vector3D.ZERO);
    }

    LearnedCalibration calibration() {
        Map<String, List<LearnedCalibration.Value>> terms = new TreeMap<>();
        for (Term term : TERMS) {
            if (term.calibration && at(term) >= 0) {
                terms.put(
                        term.name().toLowerCase(Locale.ROOT),
                        IntStream.range(at(term), at(term) + sizes[term.ordinal()])
                                .mapToObj(i -> new LearnedCalibration.Value(state.x[i], Math.sqrt(state.variance(i))))
                                .toList());
            }
        }
        return new LearnedCalibration(terms);
    }

    /** Starts from an earlier calibration. A value that these sensors cannot have is left out. */
    void restore(LearnedCalibration stored) {
        for (Term term : TERMS) {
            List<LearnedCalibration.Value> values =
                    stored.terms().getOrDefault(term.name().toLowerCase(Locale.ROOT), List.of());
            double prior = priors[term.ordinal()];
            for (int i = 0; values.size() == sizes[term.ordinal()] && i < values.size(); i++) {
                LearnedCalibration.Value one = values.get(i);
                if (Math.abs(one.value()) < MOST_SIGMAS * prior && one.sigma() >= 0) {
                    state.x[at(term, i)] = one.value();
                    state.restart(at(term, i), Math.min(prior, Math.hypot(2 * one.sigma(), RESTART_SHARE * prior)));
                }
            }
        }
    }

    private void age(double seconds) {
        double level = conditions.fieldError.sigmaT();
        double rise = Math.max(0, level * level - square(fieldErrorT));

        if (rise > 0) {
            /* The attitude and the bias have been learnt from a field that was worse than it seemed. */
            widen(Math.sqrt(rise) / WEAK_FIELD_T, FIELD_LESSON_SECONDS);
        }
        for (Term term : TERMS) {
            int size = sizes[term.ordinal()];
            if (size == 0) {
                continue;
            }
            /* A cell that turns sees other clouds. */
            double lost = Math.min(
                    1, seconds * (1 / term.correlationSeconds() + (term == Term.CELL_ERROR ? rate.getNorm() : 0)));
            double sigma = term == Term.FIELD_ERROR ? level : priors[term.ordinal()];
            double variance = lost > 0 ? lost * (2 - lost) * sigma * sigma : seconds * walkVariance(term, sigma);
            variance += term == Term.FIELD_ERROR ? rise : 0;
            for (int i = at(term); i < at(term) + size; i++) {
                if (lost > 0) {
                    state.decay(i, 1 - lost);
                }
                state.addNoise(i, variance);
            }
        }
        fieldErrorT = Math.max(level, fieldErrorT * (1 - seconds / FIELD_MEMORY_SECONDS));
    }

    /** Returns the growth of a term's variance in one second. */
    private double walkVariance(Term term, double prior) {
        return switch (term) {
            case GYRO_BIAS ->
                square(share * sensors.gyro().drift())
                        + (conditions.gyro.known()
                                ? 0
                                : square(UNKNOWN_C * sensors.gyro().biasPerC()));
            case MAG_BIAS ->
                square(prior) / MAG_BIAS_SECONDS
                        + (conditions.magnetometer.known()
                                ? 0
                                : square(UNKNOWN_C * sensors.field().biasPerC()));
            default -> square(prior) / AGEING_SECONDS;
        };
    }

    private static double square(double value) {
        return value * value;
    }
}
