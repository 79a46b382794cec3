package spindle.app.internal.port;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.CoarseSun;
import spindle.adcs.internal.SensorSample;
import spindle.app.Sensors;
import spindle.app.internal.config.Sensor;
import spindle.app.internal.config.SensorConfig;
import spindle.board.internal.Gnss;
import spindle.scheduler.MonotonicClock;

/** The latest sensor readings, calibrated. One that is stale, out of range or missing is NaN, never zero.
 * So is one that the ground has told flight to ignore. */
public final class Measurements implements Sensors {
    /**
     * One sample of every sensor.
     *
     * @param cells empty unless the Sun sensor is made of bare cells
     * @param attitude the star tracker's new solution
     */
    public record Sample(
            Vector3D gyro,
            Vector3D magnetometer,
            Vector3D sun,
            List<Double> cells,
            Optional<Rotation> attitude,
            double gyroC,
            double magnetometerC,
            double volts,
            double celsius) {
        static final Sample NONE = new Sample(
                Vector3D.NaN,
                Vector3D.NaN,
                Vector3D.NaN,
                List.of(),
                Optional.empty(),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Double.NaN);
    }

    private static final long STALE_NANOS = 500_000_000;
    /* A measurement is only as quiet as the coils are now, so it does not outlast its cycle. */
    private static final long QUIET_NANOS = 150_000_000;
    private static final double MOST_RATE_RAD_PER_SEC = Math.toRadians(2000);
    private static final double LEAST_FIELD_T = 1e-8;
    private static final double MOST_FIELD_T = 2e-3;

    private final MonotonicClock clock;
    private final long originNanos;
    private final boolean batteryMonitored;
    private final Supplier<SensorConfig> calibrations;
    private Predicate<Sensor> ignored = sensor -> false;
    private long sampleNanos;
    private Sample latest = Sample.NONE;
    private Vector3D rawField = Vector3D.NaN;

    private boolean quiet;

    private Optional<Gnss.Fix> fix = Optional.empty();
    private long fixNanos;

    public Measurements(MonotonicClock clock, boolean batteryMonitored, Supplier<SensorConfig> calibrations) {
        this.batteryMonitored = batteryMonitored;
        this.clock = clock;
        this.calibrations = calibrations;
        originNanos = clock.nanos();
        sampleNanos = originNanos;
    }

    /** Names what says whether a sensor is ignored. */
    public void ignore(Predicate<Sensor> which) {
        ignored = which;
    }

    /** Returns what the sensors read, for telemetry, whether or not they are ignored. */
    public Sample reported() {
        return fresh() ? latest : Sample.NONE;
    }

    public void update(long nanos, Sample raw, boolean coilsOff) {
        SensorConfig by = calibrations.get();
        sampleNanos = nanos;
        quiet = coilsOff;
        rawField =
                within(raw.magnetometer().getNorm(), LEAST_FIELD_T, MOST_FIELD_T) ? raw.magnetometer() : Vector3D.NaN;
        Vector3D seen = raw.cells().isEmpty() ? raw.sun() : CoarseSun.direction(by.cells(), raw.cells());
        Vector3D light = by.sun().apply(seen);
        latest = new Sample(
                within(raw.gyro().getNorm(), 0, MOST_RATE_RAD_PER_SEC)
                        ? by.gyro().apply(raw.gyro())
                        : Vector3D.NaN,
                by.magnetometer().apply(rawField),
                within(seen.getNorm(), 0.5, 2) && light.getNorm() > 0 ? light.normalize() : Vector3D.NaN,
                raw.cells(),
                raw.attitude().map(own -> own.applyTo(by.trackerMounting().revert())),
                temperature(raw.gyroC()),
                temperature(raw.magnetometerC()),
                within(raw.volts(), 1, 60) ? raw.volts() : Double.NaN,
                temperature(raw.celsius()));
    }

    /** Takes a fix that came at some time. */
    public void update(long nanos, Gnss.Fix newest) {
        fix = ignored.test(Sensor.GNSS) ? Optional.empty() : Optional.of(newest);
        fixNanos = nanos;
    }

    @Override
    public Vector3D rateRadPerSec() {
        return usable(Sensor.GYRO) ? latest.gyro() : Vector3D.NaN;
    }

    @Override
    public Vector3D fieldT() {
        return usable(Sensor.MAGNETOMETER) ? latest.magnetometer() : Vector3D.NaN;
    }

    @Override
    public Vector3D quietFieldT() {
        return quiet && clock.nanos() - sampleNanos <= QUIET_NANOS ? fieldT() : Vector3D.NaN;
    }

    @Override
    public Vector3D sun() {
        return usable(Sensor.SUN_SENSOR) ? latest.sun() : Vector3D.NaN;
    }

    @Override
    public double batteryV() {
        return usable(Sensor.BATTERY) ? latest.volts() : Double.NaN;
    }

    /** Returns the battery's voltage. With no monitor, or one that is ignored, the supply is above every threshold. */
    public double supplyV() {
        return batteryMonitored && !ignored.test(Sensor.BATTERY) ? batteryV() : Double.POSITIVE_INFINITY;
    }

    @Override
    public double temperatureC() {
        return usable(Sensor.THERMOMETER) ? latest.celsius() : Double.NaN;
    }

    public Vector3D rawFieldT() {
        return rawField;
    }

    /** Returns the time of the last sample; once that is stale, the present, at which nothing is known. */
    public long sampleNanos() {
        return fresh() ? sampleNanos : clock.nanos();
    }

    /** Returns what the ADCS may use. */
    public SensorSample forAdcs() {
        Sample now = reported();
        return new SensorSample(
                (sampleNanos() - originNanos) / 1e9,
                rateRadPerSec(),
                fieldT(),
                !quietFieldT().isNaN(),
                sun(),
                now.cells(),
                now.gyroC(),
                Double.isNaN(now.magnetometerC()) && calibrations.get().oneChip() ? now.gyroC() : now.magnetometerC(),
                usable(Sensor.STAR_TRACKER) ? now.attitude() : Optional.empty());
    }

    /** Returns each fix once. */
    public Optional<Gnss.Fix> takeFix() {
        Optional<Gnss.Fix> taken = fix;
        fix = Optional.empty();
        return taken;
    }

    public long fixNanos() {
        return fixNanos;
    }

    private boolean usable(Sensor sensor) {
        return fresh() && !ignored.test(sensor);
    }

    private boolean fresh() {
        return clock.nanos() - sampleNanos <= STALE_NANOS;
    }

    private static double temperature(double celsius) {
        return within(celsius, -100, 200) ? celsius : Double.NaN;
    }

    private static boolean within(double value, double least, double most) {
        return value >= least && value <= most;
    }
}
