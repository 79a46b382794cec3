package spindle.app.internal.control;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.scheduler.MonotonicClock;

/** The latest sensor readings. One that is stale, out of range or missing is NaN, never zero. */
public final class Measurements {
    private static final long STALE_NANOS = 500_000_000;
    // A measurement is only as quiet as the coils are now, so it does not outlast its cycle.
    private static final long QUIET_NANOS = 100_000_000;
    private static final double MOST_RATE_RAD_PER_SEC = Math.toRadians(2000);
    private static final double LEAST_FIELD_T = 1e-8;
    private static final double MOST_FIELD_T = 2e-3;

    private final MonotonicClock clock;
    private final boolean batteryMonitored;
    private long sampleNanos;
    private Vector3D rate = Vector3D.NaN;
    private Vector3D field = Vector3D.NaN;
    private boolean quiet;
    private double batteryV = Double.NaN;
    private double temperatureC = Double.NaN;

    public Measurements(MonotonicClock clock, boolean batteryMonitored) {
        this.batteryMonitored = batteryMonitored;
        this.clock = clock;
    }

    /** Takes one sample of every sensor. */
    public void update(
            long nanos, Vector3D gyro, Vector3D magnetometer, boolean coilsOff, double volts, double celsius) {
        sampleNanos = nanos;
        rate = within(gyro.getNorm(), 0, MOST_RATE_RAD_PER_SEC) ? gyro : Vector3D.NaN;
        field = within(magnetometer.getNorm(), LEAST_FIELD_T, MOST_FIELD_T) ? magnetometer : Vector3D.NaN;
        quiet = coilsOff;
        batteryV = within(volts, 1, 60) ? volts : Double.NaN;
        temperatureC = within(celsius, -100, 200) ? celsius : Double.NaN;
    }

    public Vector3D rateRadPerSec() {
        return fresh() ? rate : Vector3D.NaN;
    }

    /** Returns the field at the magnetometer, that of the coils included. */
    public Vector3D fieldT() {
        return fresh() ? field : Vector3D.NaN;
    }

    /** Returns the field, if it has just been measured with the coils off. */
    public Vector3D quietFieldT() {
        return quiet && clock.nanos() - sampleNanos <= QUIET_NANOS ? field : Vector3D.NaN;
    }

    public double batteryV() {
        return fresh() ? batteryV : Double.NaN;
    }

    /** Returns the battery's voltage. With no monitor the supply is a bench's, which is above every threshold. */
    public double supplyV() {
        return batteryMonitored ? batteryV() : Double.POSITIVE_INFINITY;
    }

    public double temperatureC() {
        return fresh() ? temperatureC : Double.NaN;
    }

    private boolean fresh() {
        return clock.nanos() - sampleNanos <= STALE_NANOS;
    }

    private static boolean within(double value, double least, double most) {
        return value >= least && value <= most;
    }
}
