package spindle.adcs.internal.estimation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Adcs;
import spindle.adcs.Estimate;
import spindle.adcs.Notice;
import spindle.adcs.Readings;
import spindle.adcs.Surroundings;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;
import spindle.adcs.internal.SensorSample;

/** Passes each sample through the checks and the filter, and keeps what guidance and control need of it. */
public final class Navigator {
    /* The filter bridges a gap in the gyro's samples up to this long. */
    private static final double LONGEST_GAP_SECONDS = 1;

    private final Estimator estimator;
    private final GyroMonitor monitor;
    private final FieldRate fieldRate = new FieldRate();
    private SensorModel sensors;
    private Readings latest = new Readings(Double.NaN, Vector3D.NaN, Vector3D.NaN, Vector3D.NaN);
    private Readings lastWithGyro = latest;
    private Rotation lastSolution = Rotation.IDENTITY;
    private @Nullable Surroundings surroundings;
    private Estimate estimate = Estimate.NONE;

    public Navigator(SensorModel sensors, BiConsumer<Notice, String> listener) {
        this.sensors = sensors;
        estimator = new Estimator(sensors, listener);
        monitor = new GyroMonitor(listener);
    }

    public void use(SensorModel next) {
        sensors = next;
        estimator.use(next);
    }

    public SensorModel sensors() {
        return sensors;
    }

    public void reset() {
        monitor.forgive();
        estimator.lose("the estimate was reset");
        estimator.forgetCalibration();
    }

    public Estimate observe(SensorSample sample, boolean coilsQuiet, @Nullable Surroundings around) {
        double seconds = sample.seconds();
        if (seconds <= latest.seconds()) {
            /* The same sample again: its field is no longer fresh enough to drive the coils by. */
            latest = new Readings(latest.seconds(), latest.rateRadPerSec(), Vector3D.NaN, latest.sun());
            return estimate;
        }
        surroundings = around;
        Vector3D gyro = sample.rateRadPerSec().isInfinite() ? Vector3D.NaN : sample.rateRadPerSec();
        latest = new Readings(
                seconds,
                gyro,
                coilsQuiet && sample.quiet() ? direction(sample.fieldT()) : Vector3D.NaN,
                direction(sample.sun()));
        fieldRate.add(seconds, latest.fieldT(), sensors.field().noise());
        double gap = seconds - lastWithGyro.seconds();
        if (!(gap < LONGEST_GAP_SECONDS)) {
            monitor.interrupt();
            estimator.lose("the gyro gives no rate");
        } else if (!gyro.isNaN()) {
            advance(gap, sample);
        }
        lastWithGyro = gyro.isNaN() ? lastWithGyro : latest;
        FilterBank filter = estimator.filter();
        boolean trusted = !gyro.isNaN() && !monitor.distrusted();
        boolean known = estimator.frame() == Estimator.Frame.TEME;
        double alignment =
                estimator.tracking() ? sensors.tracker().orElseThrow().alignmentRad() : 0;
        estimate = new Estimate(
                known ? Optional.of(filter.attitude()) : Optional.empty(),
                known
                        ? Math.sqrt(filter.uncertaintyRad() * filter.uncertaintyRad() + 3 * alignment * alignment)
                        : Double.NaN,
                trusted
                        ? filter.leader()
                                .corrected(gyro)
                                .add(filter.leader().gyroBias())
                                .subtract(filter.gyroBias())
                        : fieldRate.rateRadPerSec(seconds),
                estimator.frame() == Estimator.Frame.FREE && !estimator.seeksByField()
                        ? Vector3D.NaN
                        : filter.gyroBias(),
                trusted,
                estimator.rejected());
        return estimate;
    }

    public Estimate estimate() {
        return estimate;
    }

    /**
     * Returns the rate to steer by. A star tracker's corrections are added to it, so that its integral is the estimated
     * attitude. The gyro's noise then cannot walk the body away between the attitude loop's slow corrections.
     */
    public Vector3D steeringRateRadPerSec() {
        return estimate.rateRadPerSec().add(1 / Adcs.STEP_SECONDS, estimator.trackerCorrectionRad());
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

    private void advance(double gap, SensorSample sample) {
        Vector3D before = lastWithGyro.rateRadPerSec();
        Mekf leader = estimator.filter().leader();
        monitor.check(latest, new Vector3D(0.5, before, 0.5, latest.rateRadPerSec()), gap, leader);
        if (monitor.distrusted()) {
            estimator.lose("the gyro is distrusted");
            estimator.forgetCalibration();
            return;
        }
        /* A solution that is the same to the bit is no new one. */
        Optional<Rotation> solution = sample.tracker()
                .filter(fresh -> !Arrays.equals(Attitudes.quaternion(fresh), Attitudes.quaternion(lastSolution)));
        lastSolution = solution.orElse(lastSolution);
        estimator.advance(
                before,
                gap,
                new SensorSample(
                        sample.seconds(),
                        latest.rateRadPerSec(),
                        quietFieldT(),
                        true,
                        monitor.doubtsSun(sample.seconds()) ? Vector3D.NaN : latest.sun(),
                        sample.cells(),
                        sample.gyroCelsius(),
                        sample.magnetometerCelsius(),
                        solution),
                surroundings);
    }

    private static Vector3D direction(Vector3D measured) {
        return measured.getNormSq() > 0 && Double.isFinite(measured.getNormSq()) ? measured : Vector3D.NaN;
    }
}
