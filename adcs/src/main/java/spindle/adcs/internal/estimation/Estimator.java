package spindle.adcs.internal.estimation;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Notice;
import spindle.adcs.Surroundings;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;
import spindle.adcs.internal.SensorSample;

/** Starts the filter from what can be seen, feeds it, and starts it again when it has gone astray. */
public final class Estimator {
    /** What the filter's reference axes are. */
    public enum Frame {
        /** Wherever the body was when the gyro began. */
        FREE,
        /** The Sun is along x, and the turn about it is arbitrary. */
        SUN,
        TEME
    }

    private static final double FIELD_SIZE_DOUBT = 0.2;
    private static final double LOST_RAD = Math.toRadians(15);

    private static final double PATIENCE_SECONDS = 3;
    private static final double LONG_PATIENCE_SECONDS = 60;

    private final BiConsumer<Notice, String> listener;
    private final Conditions conditions = new Conditions();
    private final VectorUpdate vectors = new VectorUpdate();
    private final EclipseStart eclipseStart = new EclipseStart();
    private final TrackerUpdate tracker;
    private SensorModel sensors;
    private FilterBank filter;
    private Frame frame = Frame.FREE;
    private Rotation shifts = Rotation.IDENTITY;
    private Vector3D sunReference = Vector3D.NaN;
    private boolean fieldDoubted;
    private long rejected;
    private boolean restored;

    private double now;
    private double enteredSeconds;

    Estimator(SensorModel sensors, BiConsumer<Notice, String> listener) {
        this.sensors = sensors;
        this.listener = listener;
        tracker = new TrackerUpdate(listener);
        filter = new FilterBank(sensors, conditions);
    }

    public Frame frame() {
        return frame;
    }

    public Rotation attitude() {
        return filter.attitude();
    }

    /** Returns the attitude in axes that are fixed in space, and do not jump when the filter starts again. */
    public Rotation steadyAttitude() {
        return shifts.applyTo(filter.attitude());
    }

    /** Returns the Sun's direction in body axes, in the dark too; NaN if it is not known. */
    public Vector3D sun() {
        return frame == Frame.FREE ? Vector3D.NaN : filter.attitude().applyInverseTo(sunReference);
    }

    /** Returns whether the attitude is being sought from the field alone, which needs the body to turn. */
    public boolean seeksByField() {
        return eclipseStart.running();
    }

    /** Returns whether the estimate rests on the star tracker. */
    public boolean tracking() {
        return frame == Frame.TEME && tracker.active(now);
    }

    /** Returns the magnetometer's estimated bias, in tesla; NaN without an attitude. */
    public Vector3D fieldBiasT() {
        return frame == Frame.TEME ? filter.leader().fieldBias() : Vector3D.NaN;
    }

    /** Returns that bias's greatest standard deviation on any axis. */
    public double fieldBiasSigmaT() {
        return filter.leader().fieldBiasSigma();
    }

    /** Returns how far the field model seems to be off on each axis, in tesla; NaN without an attitude. */
    public double fieldErrorT() {
        return frame == Frame.TEME ? conditions.fieldError.sigmaT() : Double.NaN;
    }

    /** Returns what has been learnt of the sensors, once the filter has run undisturbed for a minute. */
    public Optional<LearnedCalibration> calibration() {
        return frame == Frame.TEME && now - enteredSeconds > LONG_PATIENCE_SECONDS && !fieldDoubted
                ? Optional.of(filter.leader().calibration())
                : Optional.empty();
    }

    /** Starts from what an earlier run has learnt. */
    public void restore(LearnedCalibration stored) {
        filter.each(one -> one.restore(stored));
        restored = true;
    }

    /** Returns whether the filter began from a stored calibration, and still has it. */
    public boolean restored() {
        return restored;
    }

    void forgetCalibration() {
        filter.each(Mekf::forgetBiases);
        restored = false;
    }

    FilterBank filter() {
        return filter;
    }

    Vector3D trackerCorrectionRad() {
        return tracker.correctionRad(now);
    }

    long rejected() {
        return rejected + vectors.rejected();
    }

    /** Other sensors need other states, so the filter starts again with the attitude and the gyro's bias. */
    void use(SensorModel next) {
        if (!next.equals(sensors)) {
            FilterBank before = filter;
            sensors = next;
            filter = new FilterBank(next, conditions);
            filter.each(one -> {
                one.align(before.attitude(), Math.min(LOST_RAD, before.uncertaintyRad()));
                one.shiftGyroBias(before.gyroBias(), next.gyro().bias());
            });
            eclipseStart.stop();
        }
    }

    /** Forgets the attitude. */
    void lose(String why) {
        enter(Frame.FREE, filter.attitude(), 0, why);
        eclipseStart.stop();
    }

    /** Moves on from the last sample of the gyro to this one, and takes the other sensors' samples. */
    void advance(Vector3D lastRate, double gap, SensorSample sample, @Nullable Surroundings around) {
        now = sample.seconds();
        conditions.gyro.add(sample.gyroCelsius(), gap);
        conditions.magnetometer.add(sample.magnetometerCelsius(), gap);
        conditions.panelsLit = around == null ? !sample.sun().isNaN() : !around.eclipsed();
        filter.each(one -> one.propagate(lastRate, sample.rateRadPerSec(), gap));
        Vector3D sun = Attitudes.seenAfter(
                sample.sun(), filter.leader().rate(), sensors.sun().delaySeconds());
        Vector3D field = sample.fieldT();
        if (frame == Frame.TEME && around == null && !tracking()) {
            keepOnlyTheSun(sun(), LOST_RAD, "there is no orbit");
        } else if (frame == Frame.TEME && filter.uncertaintyRad() > 2 * LOST_RAD) {
            keepOnlyTheSun(sun(), LOST_RAD, "two reference vectors have not been measured together for too long");
        }
        boolean fieldFits =
                around != null && Math.abs(field.getNorm() / around.fieldT().getNorm() - 1) < FIELD_SIZE_DOUBT;
        if (frame != Frame.TEME) {
            acquire(sun, field, fieldFits, around);
            Vector3D mean = filter.leader().corrected(new Vector3D(0.5, lastRate, 0.5, sample.rateRadPerSec()));
            acquireInTheDark(sun, mean, gap, around == null || fieldFits ? field : Vector3D.NaN, around);
        } else if (around == null) {
            sunReference = sun.isNaN() ? sunReference : filter.attitude().applyTo(sun);
        } else {
            sunReference = around.sun();
            /* What a Sun sensor sees in the Earth's shadow is not the Sun. */
            track(around.eclipsed() ? Vector3D.NaN : sun, sample.cells(), fieldFits ? field : Vector3D.NaN, around);
            if (!fieldFits && !field.isNaN()) {
                rejected++;
                doubtField("the measured field strength differs from the model");
            }
        }
        if (sample.tracker().isPresent() && sensors.tracker().isPresent()) {
            take(
                    new TrackerMeasurement(
                            sample.tracker().get(), sensors.tracker().get()),
                    around);
        }
        if (frame != Frame.TEME) {
            filter.each(Mekf::defineAboutX);
        }
    }

    private void acquire(Vector3D sun, Vector3D field, boolean fieldFits, @Nullable Surroundings around) {
        if (sun.isNaN()) {
            return;
        }
        if (around != null && fieldFits && alignTo(triad(sun, field, around), around)) {
            listener.accept(Notice.ATTITUDE_FOUND, "from the Sun and the field");
            return;
        }
        if (frame == Frame.FREE || vectors.sun.rejectedSeconds() > PATIENCE_SECONDS) {
            if (frame == Frame.SUN) {
                filter.each(Mekf::doubtBiases);
            }
            keepOnlyTheSun(sun, 2 * vectors.directionSigmaRad(sensors), "");
        } else {
            vectors.takeDirection(now, filter, sun, sunReference);
        }
        if (around != null
                && !field.isNaN()
                && !(fieldFits && triad(sun, field, around).agrees())) {
            doubtField("the field does not fit the model and the Sun");
        }
    }

    private void acquireInTheDark(
            Vector3D sun, Vector3D rate, double gap, Vector3D field, @Nullable Surroundings around) {
        if (!sun.isNaN()) {
            eclipseStart.stop();
            return;
        }
        Optional<Rotation> found =
                eclipseStart.step(filter, rate, gap, field, around == null ? Vector3D.NaN : around.fieldT());
        if (around != null && found.isPresent()) {
            enter(Frame.TEME, found.get(), 0, "");
            eclipseStart.handOver(filter, around.fieldT());
            sunReference = around.sun();
            listener.accept(Notice.ATTITUDE_FOUND, "from the field and its change along the orbit");
        }
    }

    private void track(Vector3D sun, List<Double> cells, Vector3D field, Surroundings around) {
        if (!sun.isNaN()) {
            vectors.takeSun(now, filter, sun, cells, around);
        }
        if (field.isNaN()) {
            if (!sun.isNaN() && fieldDoubted && !tracking() && vectors.sun.rejectedSeconds() > PATIENCE_SECONDS) {
                keepOnlyTheSun(sun, 2 * vectors.directionSigmaRad(sensors), "the Sun is not where it should be");
            }
            return;
        }
        FieldMeasurement measurement = new FieldMeasurement(field, around.fieldT());
        boolean accepted = vectors.takeField(now, filter, measurement);
        if (sun.isNaN()) {
            if (vectors.field.rejectedSeconds() > 3 * PATIENCE_SECONDS && !fieldDoubted && !tracking()) {
                Rotation onto = new Rotation(
                        filter.attitude().applyTo(measurement.calibrated(filter.leader())), around.fieldT());
                filter.each(Mekf::doubtBiases);
                enter(Frame.TEME, onto.applyTo(filter.attitude()), Math.min(LOST_RAD, onto.getAngle()), "");
                listener.accept(
                        Notice.DIVERGED, "the field disagreed with the estimate; the filter restarts from the field");
            }
        } else if (Math.max(vectors.sun.rejectedSeconds(), vectors.field.rejectedSeconds()) > PATIENCE_SECONDS) {
            recover(sun, triad(sun, field, around), around);
        } else if (accepted && fieldDoubted && triad(sun, field, around).agrees()) {
            fieldDoubted = false;
        }
    }

    /*
     * Two vectors that agree with each other outvote the filter, and a star tracker too if it is far from them. If they
     * do not agree, the Sun has the last word.
     */
    private void recover(Vector3D sun, Triad triad, Surroundings around) {
        if (tracking()
                && triad.attitude()
                        .filter(other -> Rotation.distance(other, attitude()) > LOST_RAD + 2 * triad.sigmaRad())
                        .isEmpty()) {
            return;
        }
        if (alignTo(triad, around)) {
            filter.each(Mekf::doubtBiases);
            listener.accept(
                    Notice.DIVERGED,
                    "the Sun and the field both disagreed with the estimate; the filter restarts from them");
        } else if (vectors.sun.rejectedSeconds() > LONG_PATIENCE_SECONDS) {
            keepOnlyTheSun(sun, 2 * vectors.directionSigmaRad(sensors), "the Sun and the field disagree");
        } else if (vectors.sun.rejectedSeconds() == 0) {
            doubtField("the field does not fit the model and the Sun");
        }
    }

    private void take(TrackerMeasurement solution, @Nullable Surroundings around) {
        if (frame != Frame.TEME) {
            Vector3D sun = sun();
            enter(Frame.TEME, solution.present(filter.leader()), LOST_RAD, "");
            eclipseStart.stop();
            sunReference = around == null ? filter.attitude().applyTo(sun) : around.sun();
            listener.accept(Notice.ATTITUDE_FOUND, "from the star tracker");
        }
        rejected += tracker.take(now, solution, filter, vectors.confirm(now)) ? 0 : 1;
    }

    private Triad triad(Vector3D sun, Vector3D field, Surroundings around) {
        return new Triad(filter.leader(), sun, field, vectors.apparentSun(sensors, around), around.fieldT());
    }

    private boolean alignTo(Triad triad, Surroundings around) {
        Optional<Rotation> attitude = triad.attitude();
        if (attitude.isPresent()) {
            enter(Frame.TEME, attitude.get(), Math.min(LOST_RAD, triad.sigmaRad()), "");
            sunReference = around.sun();
        }
        return attitude.isPresent();
    }

    private void keepOnlyTheSun(Vector3D sun, double sigmaRad, String why) {
        if (sun.isNaN()) {
            lose(why);
            return;
        }
        enter(Frame.SUN, new Rotation(sun, Vector3D.PLUS_I), sigmaRad, why);
        sunReference = Vector3D.PLUS_I;
    }

    private void enter(Frame next, Rotation attitude, double sigmaRad, String why) {
        if (frame == Frame.TEME && next != Frame.TEME) {
            listener.accept(Notice.ATTITUDE_LOST, why);
        }
        frame = next;
        enteredSeconds = now;
        shifts = steadyAttitude().applyTo(attitude.revert());
        filter.each(one -> one.align(attitude, sigmaRad));
        vectors.sun.clear();
        vectors.field.clear();
    }

    private void doubtField(String why) {
        if (!fieldDoubted) {
            listener.accept(Notice.SENSOR_DOUBTED, why + "; check the orbit, UTC and the magnetometer's calibration");
        }
        fieldDoubted = true;
    }
}
