package spindle.app.internal.port;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Readings;
import spindle.app.Sensors;
import spindle.app.internal.config.AdcsConfig;
import spindle.app.internal.config.Sensor;
import spindle.board.internal.Gnss;
import spindle.scheduler.MonotonicClock;

/** The latest sensor readings, calibrated. One that is stale, out of range or missing is NaN, never zero.
 * So is one that the ground has told flight to ignore. */
public final class Measurements implements Sensors {
    /** One sample of every sensor. */
    public record Raw(Vector3D gyro, Vector3D magnetometer, Vector3D sun, double volts, double celsius) {}

    private static final long STALE_NANOS = 500_000_000;
    /* A measurement is only as quiet as the coils are now, so it does not outlast its cycle. */
    private static final long QUIET_NANOS = 150_000_000;
    private static final double MOST_RATE_RAD_PER_SEC = Math.toRadians(2000);
    private static final double LEAST_FIELD_T = 1e-8;
    private static final double MOST_FIELD_T = 2e-3;

    private final MonotonicClock clock;
    private final long originNanos;
    private final boolean batteryMonitored;
    private final Supplier<AdcsConfig.Calibrations> calibrations;
    private Predicate<Sensor> ignored = sensor -> false;
    private long sampleNanos;
    private Vector3D rate = Vector3D.NaN;
    private Vector3D rawField = Vector3D.NaN;
    private Vector3D field = Vector3D.NaN;
    private Vector3D sun = Vector3D.NaN;
    private boolean quiet;
    private double batteryV = Double.NaN;
    private double temperatureC = Double.NaN;
    private Optional<Gnss.Fix> fix = Optional.empty();
    private long fixNanos;

    public Measurements(
            MonotonicClock clock, boolean batteryMonitored, Supplier<AdcsConfig.Calibrations> calibrations) {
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
    public Raw reported() {
        return fresh()
                ? new Raw(rate, field, sun, batteryV, temperatureC)
                : new Raw(Vector3D.NaN, Vector3D.NaN, Vector3D.NaN, Double.NaN, Double.NaN);
    }

    public void update(long nanos, Raw raw, boolean coilsOff) {
        AdcsConfig.Calibrations by = calibrations.get();
        sampleNanos = nanos;
        rate = within(raw.gyro().getNorm(), 0, MOST_RATE_RAD_PER_SEC)
                ? by.gyro().apply(raw.gyro())
                : Vector3D.NaN;
        rawField =
                within(raw.magnetometer().getNorm(), LEAST_FIELD_T, MOST_FIELD_T) ? raw.magnetometer() : Vector3D.NaN;
        field = by.magnetometer().apply(rawField);
        Vector3D light = by.sun().apply(raw.sun());
        sun = within(raw.sun().getNorm(), 0.5, 2) && light.getNorm() > 0 ? light.normalize() : Vector3D.NaN;
        quiet = coilsOff;
        batteryV = within(raw.volts(), 1, 60) ? raw.volts() : Double.NaN;
        temperatureC = within(raw.celsius(), -100, 200) ? raw.celsius() : Double.NaN;
    }

    /** Takes a fix that came at some time. */
    public void update(long nanos, Gnss.Fix newest) {
        fix = ignored.test(Sensor.GNSS) ? Optional.empty() : Optional.of(newest);
        fixNanos = nanos;
    }

    @Override
    public Vector3D rateRadPerSec() {
        return usable(Sensor.GYRO) ? rate : Vector3D.NaN;
    }

    @Override
    public Vector3D fieldT() {
        return usable(Sensor.MAGNETOMETER) ? field : Vector3D.NaN;
    }

    @Override
    public Vector3D quietFieldT() {
        return quiet && clock.nanos() - sampleNanos <= QUIET_NANOS ? fieldT() : Vector3D.NaN;
    }

    @Override
    public Vector3D sun() {
        return usable(Sensor.SUN_SENSOR) ? sun : Vector3D.NaN;
    }

    @Override
    public double batteryV() {
        return usable(Sensor.BATTERY) ? batteryV : Double.NaN;
    }

    /** Returns the battery's voltage. With no monitor, or one that is ignored, the supply is above every threshold. */
    public double supplyV() {
        return batteryMonitored && !ignored.test(Sensor.BATTERY) ? batteryV() : Double.POSITIVE_INFINITY;
    }

    @Override
    public double temperatureC() {
        return usable(Sensor.THERMOMETER) ? temperatureC : Double.NaN;
    }

    public Vector3D rawFieldT() {
        return rawField;
    }

    /** Returns the time of the last sample; once that is stale, the present, at which nothing is known. */
    public long sampleNanos() {
        return fresh() ? sampleNanos : clock.nanos();
    }

    public Readings readings() {
        return new Readings((sampleNanos() - originNanos) / 1e9, rateRadPerSec(), quietFieldT(), sun());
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

    private static boolean within(double value, double least, double most) {
        return value >= least && value <= most;
    }
}
