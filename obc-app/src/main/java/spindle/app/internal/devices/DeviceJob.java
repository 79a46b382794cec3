package spindle.app.internal.devices;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.internal.Attitudes;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.port.Measurements;
import spindle.board.internal.Coils;
import spindle.board.internal.Gnss;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;

/** One turn of the device worker: reads the sensors, then sets the coils. A device that fails reads as NaN. */
final class DeviceJob implements Runnable {
    private static final double UNIT_TOLERANCE = 0.01;

    private final Devices devices;
    private final Object coilLock = new Object();
    private volatile boolean offForGood;

    boolean sample;
    boolean refresh;

    @Nullable
    Vector3D duty;

    final double[] rate = new double[3];
    final double[] field = new double[3];
    final double[] sun;
    final double[] attitude = new double[4];
    double gyroC;
    double magnetometerC;
    Optional<Gnss.Fix> fix = Optional.empty();
    double batteryV;
    double temperatureC;
    boolean coilsFailed;

    /** The Sun sensor has this many cells, or none. */
    DeviceJob(Devices devices, int cells) {
        sun = new double[cells == 0 ? 3 : cells];
        this.devices = devices;
    }

    @Override
    public void run() {
        if (sample && refresh) {
            refresh(devices.magnetometer());
        }
        if (sample) {
            gyroC = read(devices.gyro(), rate);
            magnetometerC = read(devices.magnetometer(), field);
            read(devices.sunSensor(), sun);
            read(devices.starTracker(), attitude);
            fix = poll(devices.gnss());
            batteryV = read(devices.battery());
            temperatureC = read(devices.thermometer());
        }
        if (duty != null) {
            coilsFailed = !drive(duty);
        }
    }

    /** Returns what the last turn read, for a Sun sensor that is said to have this many cells. */
    Measurements.Sample sample(int cells) {
        double length = Math.sqrt(attitude[0] * attitude[0]
                + attitude[1] * attitude[1]
                + attitude[2] * attitude[2]
                + attitude[3] * attitude[3]);
        return new Measurements.Sample(
                new Vector3D(rate),
                new Vector3D(field),
                cells == 0 && sun.length == 3 ? new Vector3D(sun) : Vector3D.NaN,
                cells == sun.length ? Arrays.stream(sun).boxed().toList() : List.of(),
                Math.abs(length - 1) < UNIT_TOLERANCE
                        ? Optional.of(Attitudes.ofQuaternion(attitude))
                        : Optional.empty(),
                gyroC,
                magnetometerC,
                batteryV,
                temperatureC);
    }

    void coilsOffForGood() {
        offForGood = true;
        drive(Vector3D.ZERO);
    }

    private boolean drive(Vector3D wanted) {
        Coils coils = devices.coils();
        synchronized (coilLock) {
            Vector3D allowed = offForGood ? Vector3D.ZERO : wanted;
            try {
                if (coils != null) {
                    coils.drive(allowed.getX(), allowed.getY(), allowed.getZ());
                }
                return true;
            } catch (IOException | RuntimeException e) {
                return false;
            }
        }
    }

    private static void refresh(@Nullable VectorSensor sensor) {
        try {
            if (sensor != null) {
                sensor.refresh();
            }
        } catch (IOException | RuntimeException e) {
            // The reading that follows fails too, and that is what counts.
        }
    }

    /** Returns the chip's temperature. */
    private static double read(@Nullable VectorSensor sensor, double[] into) {
        Arrays.fill(into, Double.NaN);
        try {
            if (sensor != null) {
                sensor.read(into);
                return sensor.celsius();
            }
        } catch (IOException | RuntimeException e) {
            Arrays.fill(into, Double.NaN);
        }
        return Double.NaN;
    }

    private static double read(@Nullable ScalarSensor sensor) {
        try {
            return sensor == null ? Double.NaN : sensor.read();
        } catch (IOException | RuntimeException e) {
            return Double.NaN;
        }
    }

    private static Optional<Gnss.Fix> poll(@Nullable Gnss receiver) {
        try {
            return receiver == null ? Optional.empty() : receiver.poll();
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }
}
