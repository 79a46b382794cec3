package spindle.adcs.internal.estimation;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Notice;
import spindle.adcs.Readings;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;

/**
 * Holds the gyro against the Sun and the field, with no need of an orbit or an attitude.
 *
 * <p>A glint or a jump of a vector makes one or two objections. A wrong gyro makes one after another, and the sooner
 * the more wrong it is.
 */
final class GyroMonitor {
    private static final int OBJECTIONS = 3;
    private static final double FORGET_SECONDS = 10;
    private static final double SCALE_DOUBT = 0.05;
    private static final double DOUBT_SECONDS = 30;
    /* The length of a bias seldom passes this many of one axis's standard deviations. */
    private static final double BIAS_SIGMAS = 5;
    private static final double WARMING_C = 10;
    /* How long it must agree to be trusted again. A gyro that fails once more than this has entries stays distrusted. */
    private static final double[] PROBATION_SECONDS = {60, 600, 6000};

    private final GyroCrossCheck sun = new GyroCrossCheck();
    private final GyroCrossCheck field = new GyroCrossCheck();
    private final BiConsumer<Notice, String> listener;
    private final int[] objections = new int[2];
    private double objectedSeconds = Double.NEGATIVE_INFINITY;
    private double agreedSeconds;
    private Vector3D lastRate = Vector3D.NaN;
    private double changedSeconds;
    private int failures;
    private boolean distrusted;

    GyroMonitor(BiConsumer<Notice, String> listener) {
        this.listener = listener;
    }

    boolean distrusted() {
        return distrusted;
    }

    /** Returns whether the question is open, so that the magnetometer should be heard at every step. */
    boolean suspicious(double seconds) {
        return !distrusted && seconds - objectedSeconds < GyroCrossCheck.LAG_SECONDS;
    }

    boolean doubtsSun(double seconds) {
        return seconds < sun.doubtedUntil;
    }

    /** The word of a distrusted gyro does not take away the field, which is then all that B-dot has. */
    boolean doubtsField(double seconds) {
        return !distrusted && seconds < field.doubtedUntil;
    }

    void forgive() {
        distrusted = false;
        failures = 0;
        Arrays.fill(objections, 0);
        interrupt();
    }

    /** Says that the gyro has a gap. */
    void interrupt() {
        sun.forget();
        field.forget();
    }

    /** The gyro's reading is its mean over the step that ends with the others. The filter says how to correct it. */
    void check(Readings now, Vector3D reading, double step, Mekf filter) {
        SensorModel sensors = filter.sensors;
        /* A false gyro must not hide behind a bias that the filter has learnt from it. */
        Vector3D bias = filter.gyroBias();
        double most = BIAS_SIGMAS
                * (sensors.gyro().bias() + WARMING_C * sensors.gyro().biasPerC());
        Vector3D rate = reading.subtract(most / Math.max(most, bias.getNorm()), bias);
        double tolerance = Math.max(sensors.gyro().tolerance(), BIAS_SIGMAS * filter.gyroBiasSigma());
        double seconds = now.seconds();
        Rotation turn = Attitudes.turn(rate.scalarMultiply(-step));
        sun.turn(turn);
        field.turn(turn);
        double allowed = GyroCrossCheck.LAG_SECONDS * (tolerance + SCALE_DOUBT * rate.getNorm());
        boolean sunObjects =
                sun.objects(seconds, now.sun(), allowed + 3 * sensors.sun().noiseRad());
        boolean fieldObjects = field.objects(
                seconds,
                now.fieldT(),
                allowed + 3 * sensors.field().noise() / now.fieldT().getNorm());
        if (seconds - objectedSeconds > FORGET_SECONDS) {
            Arrays.fill(objections, 0);
        }
        if (sunObjects) {
            hear(sun, field, 0, seconds);
        }
        if (fieldObjects) {
            hear(field, sun, 1, seconds);
        }
        changedSeconds = reading.equals(lastRate) ? changedSeconds : seconds;
        lastRate = reading;
        // A stuck gyro agrees whenever the body happens to turn at the rate that it is stuck on.
        boolean stuck = seconds - changedSeconds > FORGET_SECONDS;
        if (distrusted && !stuck && failures <= PROBATION_SECONDS.length) {
            agreedSeconds += now.sun().isNaN() && now.fieldT().isNaN() ? 0 : step;
            if (agreedSeconds > PROBATION_SECONDS[failures - 1]) {
                distrusted = false;
                listener.accept(Notice.GYRO_TRUSTED, "it agrees with the vector sensors again");
            }
        }
    }

    private void hear(GyroCrossCheck vector, GyroCrossCheck other, int index, double seconds) {
        String name = vector == sun ? "the Sun sensor" : "the magnetometer";
        if (seconds < vector.doubtedUntil) {
            /* A doubt lapses when the other vector could bear it out, and does not. */
            if (vector.stuck(seconds) || !other.speaks(seconds) || other.contradicts(vector, seconds)) {
                vector.doubtedUntil = seconds + DOUBT_SECONDS;
            }
            return;
        }
        objectedSeconds = seconds;
        boolean stuck = vector.stuck(seconds);
        boolean contradicted = stuck || (seconds >= other.doubtedUntil && other.contradicts(vector, seconds));
        if (vector.jumped() && !contradicted) {
            return;
        }
        objections[index]++;
        if (contradicted) {
            if (objections[index] >= OBJECTIONS - 1) {
                vector.doubtedUntil = seconds + DOUBT_SECONDS;
                objections[index] = 0;
                listener.accept(
                        Notice.SENSOR_DOUBTED,
                        name
                                + (stuck
                                        ? " does not change, although the gyro says that the body turns"
                                        : " disagrees with the gyro and the other vector"));
            }
        } else if (objections[index] >= OBJECTIONS) {
            agreedSeconds = 0;
            if (!distrusted) {
                distrusted = true;
                listener.accept(
                        Notice.GYRO_DISTRUSTED,
                        "it disagrees with " + name
                                + (++failures > PROBATION_SECONDS.length
                                        ? " yet again, and is not used until `adcs reset`"
                                        : ""));
            }
        }
    }
}
