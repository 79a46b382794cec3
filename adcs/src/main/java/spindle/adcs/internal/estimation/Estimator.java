package spindle.adcs.internal.estimation;

import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.AdcsSettings;
import spindle.adcs.Notice;
import spindle.adcs.Surroundings;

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

    private static final double LEAST_SINE = 0.1;
    private static final double FIELD_SIZE_DOUBT = 0.2;
    private static final double FIELD_MODEL_T = 50e-9;
    private static final double LOST_RAD = Math.toRadians(15);
    private static final double PATIENCE_SECONDS = 3;
    private static final double LONG_PATIENCE_SECONDS = 60;
    private static final double DRAG_SIGMAS = 1.5;
    private static final double DRAG_SECONDS = 20;

    private final FilterBank filter;
    private final BiConsumer<Notice, String> listener;
    private final Residuals sunFit = new Residuals();
    private final Residuals fieldFit = new Residuals();
    private AdcsSettings.Sensors sensors;
    private Frame frame = Frame.FREE;
    private Rotation shifts = Rotation.IDENTITY;
    private Vector3D sunReference = Vector3D.NaN;
    private boolean fieldDoubted;
    private long rejected;

    Estimator(AdcsSettings.Sensors sensors, BiConsumer<Notice, String> listener) {
        this.sensors = sensors;
        this.listener = listener;
        filter = new FilterBank(sensors);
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

    /** Returns the Sun's direction in body axes, in the dark too; NaN if it has not been seen. */
    public Vector3D sun() {
        return frame == Frame.FREE ? Vector3D.NaN : filter.attitude().applyInverseTo(sunReference);
    }

    FilterBank filter() {
        return filter;
    }

    long rejected() {
        return rejected;
    }

    void use(AdcsSettings.Sensors next) {
        sensors = next;
        filter.each(one -> one.use(next));
    }

    /** Forgets the attitude. */
    void lose(String why) {
        enter(Frame.FREE, filter.attitude(), 0, why);
    }

    /** Takes the vectors of a sample to which the filter has been propagated. */
    void correct(double seconds, Vector3D sun, Vector3D field, @Nullable Surroundings around) {
        if (frame == Frame.TEME && (around == null || filter.uncertaintyRad() > 2 * LOST_RAD)) {
            keepOnlyTheSun(
                    sun(),
                    LOST_RAD,
                    around == null ? "there is no orbit" : "no two vectors have been seen for too long");
        }
        boolean fieldFits =
                around != null && Math.abs(field.getNorm() / around.fieldT().getNorm() - 1) < FIELD_SIZE_DOUBT;
        if (around != null && frame == Frame.TEME) {
            sunReference = around.sun();
            /* What a Sun sensor sees in the Earth's shadow is not the Sun. */
            track(seconds, around.eclipsed() ? Vector3D.NaN : sun, fieldFits ? field : Vector3D.NaN, around);
            if (!fieldFits && !field.isNaN()) {
                rejected++;
                doubtField("the field's size is not the model's");
            }
        } else if (around != null && fieldFits && alignTo(sun, field, around)) {
            listener.accept(Notice.ATTITUDE_FOUND, "from the Sun and the field");
        } else if (!sun.isNaN()) {
            followSun(seconds, sun);
            if (around != null && !field.isNaN() && !(fieldFits && agree(sun, field, around))) {
                doubtField("the field does not fit the model and the Sun");
            }
        }
        if (frame != Frame.TEME) {
            filter.each(Mekf::defineAboutX);
        }
    }

    private void followSun(double seconds, Vector3D sun) {
        if (frame == Frame.FREE || sunFit.rejectedSeconds() > PATIENCE_SECONDS) {
            filter.each(Mekf::doubtBiases);
            keepOnlyTheSun(sun, 2 * sensors.sunNoiseRad(), "");
        } else {
            take(seconds, sun, sunReference, sensors.sunNoiseRad(), sunFit);
        }
    }

    private void track(double seconds, Vector3D sun, Vector3D field, Surroundings around) {
        if (!sun.isNaN()) {
            take(seconds, sun, around.sun(), sensors.sunNoiseRad(), sunFit);
        }
        if (field.isNaN()) {
            if (!sun.isNaN() && fieldDoubted && sunFit.rejectedSeconds() > PATIENCE_SECONDS) {
                keepOnlyTheSun(sun, 2 * sensors.sunNoiseRad(), "the Sun is not where it should be");
            }
            return;
        }
        boolean accepted = take(seconds, field, around.fieldT(), fieldSigmaRad(around), fieldFit);
        if (sun.isNaN()) {
            if (fieldFit.rejectedSeconds() > 3 * PATIENCE_SECONDS && !fieldDoubted) {
                Rotation onto = new Rotation(filter.leader().seen(field, true), around.fieldT());
                filter.each(Mekf::doubtBiases);
                enter(Frame.TEME, onto.applyTo(filter.attitude()), Math.min(LOST_RAD, onto.getAngle()), "");
                listener.accept(
                        Notice.DIVERGED, "the field was not where it should be; the filter starts again from it");
            }
        } else if (Math.max(sunFit.rejectedSeconds(), fieldFit.rejectedSeconds()) > PATIENCE_SECONDS) {
            recover(sun, field, around);
        } else if (accepted && agree(sun, field, around)) {
            fieldDoubted = false;
        }
    }

    /* Two vectors that agree with each other outvote the filter. If they do not, the Sun has the last word. */
    private void recover(Vector3D sun, Vector3D field, Surroundings around) {
        if (alignTo(sun, field, around)) {
            filter.each(Mekf::doubtBiases);
            listener.accept(
                    Notice.DIVERGED, "the Sun and the field agreed against it; the filter starts again from them");
        } else if (sunFit.rejectedSeconds() > LONG_PATIENCE_SECONDS) {
            keepOnlyTheSun(sun, 2 * sensors.sunNoiseRad(), "the Sun and the field disagree");
        } else if (sunFit.rejectedSeconds() == 0) {
            doubtField("the field does not fit the model and the Sun");
        }
    }

    private boolean take(double seconds, Vector3D measured, Vector3D reference, double sigmaRad, Residuals fit) {
        boolean field = fit == fieldFit;
        Vector3D residual = filter.leader().seen(measured, field).subtract(reference.normalize());
        boolean accepted = filter.update(measured, reference, sigmaRad, field);
        rejected += accepted ? 0 : 1;
        fit.add(seconds, residual, accepted);
        /* Residuals that lean one way show a filter that is surer than it should be, as after a step in the bias. */
        if (fit.meanRad() > DRAG_SIGMAS * sigmaRad) {
            filter.each(one -> one.widen(fit.meanRad(), DRAG_SECONDS));
            fit.clear();
        }
        return accepted;
    }

    /** TRIAD, with the Sun as the exact vector. */
    private boolean alignTo(Vector3D sun, Vector3D field, Surroundings around) {
        double sine = around.sun().crossProduct(around.fieldT().normalize()).getNorm();
        if (sun.isNaN()
                || sine < LEAST_SINE
                || !agree(sun, field, around)
                || !(sun.crossProduct(field).getNorm() > 0)) {
            return false;
        }
        double sigma = 2 * Math.hypot(sensors.sunNoiseRad(), fieldSigmaRad(around)) / sine;
        enter(Frame.TEME, new Rotation(sun, field, around.sun(), around.fieldT()), Math.min(LOST_RAD, sigma), "");
        sunReference = around.sun();
        return true;
    }

    private boolean agree(Vector3D sun, Vector3D field, Surroundings around) {
        double sigma = Math.hypot(sensors.sunNoiseRad(), fieldSigmaRad(around));
        return Math.abs(Vector3D.angle(sun, field) - Vector3D.angle(around.sun(), around.fieldT())) < 5 * sigma;
    }

    private void keepOnlyTheSun(Vector3D sun, double sigmaRad, String why) {
        enter(Frame.SUN, new Rotation(sun, Vector3D.PLUS_I), sigmaRad, why);
        sunReference = Vector3D.PLUS_I;
    }

    private void enter(Frame next, Rotation attitude, double sigmaRad, String why) {
        if (frame == Frame.TEME && next != Frame.TEME) {
            listener.accept(Notice.ATTITUDE_LOST, why);
        }
        frame = next;
        shifts = steadyAttitude().applyTo(attitude.revert());
        filter.each(one -> one.align(attitude, sigmaRad));
        sunFit.clear();
        fieldFit.clear();
    }

    private void doubtField(String why) {
        if (!fieldDoubted) {
            listener.accept(Notice.SENSOR_DOUBTED, why + "; check the orbit, UTC and the magnetometer's calibration");
        }
        fieldDoubted = true;
    }

    private double fieldSigmaRad(Surroundings around) {
        double noise = sensors.fieldNoiseT();
        return Math.sqrt((noise * noise + FIELD_MODEL_T * FIELD_MODEL_T)
                / around.fieldT().getNormSq());
    }
}
