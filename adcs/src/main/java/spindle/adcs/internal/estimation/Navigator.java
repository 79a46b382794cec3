package spindle.adcs.internal.estimation;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.AdcsSettings;
import spindle.adcs.Estimate;
import spindle.adcs.Notice;
import spindle.adcs.Readings;
import spindle.adcs.Surroundings;

/** Passes each sample through the checks and the filter, and keeps what guidance and control need of it. */
public final class Navigator {
    /* The filter bridges a gap in the gyro's samples up to this long. */
    private static final double LONGEST_GAP_SECONDS = 1;

    private final Estimator estimator;
    private final GyroMonitor monitor;
    private final FieldRate fieldRate = new FieldRate();
    private AdcsSettings.Sensors sensors;
    private Readings latest = new Readings(Double.NaN, Vector3D.NaN, Vector3D.NaN, Vector3D.NaN);
    private Readings lastWithGyro = latest;
    private @Nullable Surroundings surroundings;
    private Estimate estimate = Estimate.NONE;

    public Navigator(AdcsSettings.Sensors sensors, BiConsumer<Notice, String> listener) {
        this.sensors = sensors;
        estimator = new Estimator(sensors, listener);
        monitor = new GyroMonitor(listener);
    }

    public void use(AdcsSettings.Sensors next) {
        sensors = next;
        estimator.use(next);
    }

    public void reset() {
        monitor.forgive();
        estimator.lose("the estimate was reset");
        estimator.filter().each(Mekf::forgetBiases);
    }

    public Estimate observe(Readings readings, boolean coilsQuiet, @Nullable Surroundings around) {
        if (readings.seconds() <= latest.seconds()) {
            /* The same sample again: its field is no longer fresh enough to drive the coils by. */
            latest = new Readings(latest.seconds(), latest.rateRadPerSec(), Vector3D.NaN, latest.sun());
            return estimate;
        }
        surroundings = around;
        Vector3D gyro = readings.rateRadPerSec().isInfinite() ? Vector3D.NaN : readings.rateRadPerSec();
        double seconds = readings.seconds();
        latest = new Readings(
                seconds, gyro, coilsQuiet ? direction(readings.fieldT()) : Vector3D.NaN, direction(readings.sun()));
        fieldRate.add(seconds, latest.fieldT(), sensors.fieldNoiseT());
        double gap = seconds - lastWithGyro.seconds();
        if (!(gap < LONGEST_GAP_SECONDS)) {
            monitor.interrupt();
            estimator.lose("the gyro gives no rate");
        } else if (!gyro.isNaN()) {
            advance(gap);
        }
        lastWithGyro = gyro.isNaN() ? lastWithGyro : latest;

        FilterBank filter = estimator.filter();
        boolean trusted = !gyro.isNaN() && !monitor.distrusted();
        boolean known = estimator.frame() == Estimator.Frame.TEME;
        estimate = new Estimate(
                known ? Optional.of(filter.attitude()) : Optional.empty(),
                known ? filter.uncertaintyRad() : Double.NaN,
                trusted ? gyro.subtract(filter.gyroBias()) : fieldRate.rateRadPerSec(seconds),
                estimator.frame() == Estimator.Frame.FREE ? Vector3D.NaN : filter.gyroBias(),
                trusted,
                estimator.rejected());
        return estimate;
    }

    public Estimate estimate() {
        return estimate;
    }

    /** Returns the time of the latest sample. */
    public double seconds() {
        return latest.seconds();
    }

    /** Returns whether the gyro reads, or has read, a rate that was found false. */
    public boolean distrustsGyro() {
        return monitor.distrusted();
    }

    public Estimator estimator() {
        return estimator;
    }

    public @Nullable Surroundings surroundings() {
        return surroundings;
    }

    /** Returns the field if it has just been measured with the coils off, and is believed. */
    public Vector3D quietFieldT() {
        return monitor.doubtsField(latest.seconds()) ? Vector3D.NaN : latest.fieldT();
    }

    /** Returns whether the coils should stay off, so that the gyro can be checked against the field. */
    public boolean wantsQuiet() {
        return monitor.suspicious(latest.seconds());
    }

    private void advance(double gap) {
        Vector3D before = lastWithGyro.rateRadPerSec();
        Vector3D after = latest.rateRadPerSec();
        monitor.check(latest, new Vector3D(0.5, before, 0.5, after), gap, sensors);
        if (monitor.distrusted()) {
            estimator.lose("the gyro is distrusted");
            estimator.filter().each(Mekf::forgetBiases);
        } else {
            estimator.filter().each(one -> one.propagate(before, after, gap));
            double seconds = latest.seconds();
            estimator.correct(
                    seconds, monitor.doubtsSun(seconds) ? Vector3D.NaN : latest.sun(), quietFieldT(), surroundings);
        }
    }

    private static Vector3D direction(Vector3D measured) {
        return measured.getNormSq() > 0 && Double.isFinite(measured.getNormSq()) ? measured : Vector3D.NaN;
    }
}
