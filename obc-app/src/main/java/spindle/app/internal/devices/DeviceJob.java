package spindle.app.internal.devices;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.platform.Devices;
import spindle.board.internal.Coils;
import spindle.board.internal.Gnss;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;

/** One turn of the device worker: reads the sensors, then sets the coils. A device that fails reads as NaN. */
final class DeviceJob implements Runnable {
    private final Devices devices;
    private final Object coilLock = new Object();
    private volatile boolean offForGood;

    boolean sample;
    boolean refresh;

    @Nullable
    Vector3D duty;

    final double[] rate = new double[3];
    final double[] field = new double[3];
    final double[] sun = new double[3];
    Optional<Gnss.Fix> fix = Optional.empty();
    double batteryV;
    double temperatureC;
    boolean coilsFailed;

    DeviceJob(Devices devices) {
        this.devices = devices;
    }

    @Override
    public void run() {
        if (sample && refresh) {
            refresh(devices.magnetometer());
        }
        if (sample) {
            read(devices.gyro(), rate);
            read(devices.magnetometer(), field);
            read(devices.sunSensor(), sun);
            fix = poll(devices.gnss());
            batteryV = read(devices.battery());
            temperatureC = read(devices.thermometer());
        }
        if (duty != null) {
            coilsFailed = !drive(duty);
        }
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

    private static void read(@Nullable VectorSensor sensor, double[] into) {
        Arrays.fill(into, Double.NaN);
        try {
            if (sensor != null) {
                sensor.read(into);
            }
        } catch (IOException | RuntimeException e) {
            Arrays.fill(into, Double.NaN);
        }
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
