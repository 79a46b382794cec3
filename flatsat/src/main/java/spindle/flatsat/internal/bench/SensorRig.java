package spindle.flatsat.internal.bench;

import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.task.Devices;
import spindle.board.internal.Coils;
import spindle.board.internal.VectorSensor;
import spindle.flatsat.internal.physics.Reading;

/** Gives the plant's latest reading to the flight program's sensors. */
public final class SensorRig {
    private Reading reading;
    private double heldBatteryV = Double.NaN;
    private double heldTempC = Double.NaN;

    SensorRig(Reading first) {
        reading = first;
    }

    /** Pins the battery's true voltage; NaN lets it go. */
    public void holdBatteryV(double volts) {
        heldBatteryV = volts;
    }

    /** Pins the payload's true temperature; NaN lets it go. */
    public void holdTempC(double celsius) {
        heldTempC = celsius;
    }

    public double batteryV() {
        return Double.isNaN(heldBatteryV) ? reading.batteryV() : heldBatteryV;
    }

    public double tempC() {
        return Double.isNaN(heldTempC) ? reading.payloadTempC() : heldTempC;
    }

    Reading reading() {
        return reading;
    }

    void take(Reading next) {
        reading = next;
    }

    Devices devices(DeviceConfig config, Coils coils) {
        return new Devices(
                config.has(DeviceConfig.Device.GYRO) ? vector(Reading::gyro) : null,
                config.has(DeviceConfig.Device.MAGNETOMETER) ? vector(Reading::mag) : null,
                config.has(DeviceConfig.Device.BATTERY) ? this::batteryV : null,
                config.has(DeviceConfig.Device.THERMOMETER) ? this::tempC : null,
                config.has(DeviceConfig.Device.COILS) ? coils : null);
    }

    private VectorSensor vector(Function<Reading, Vector3D> part) {
        return into -> System.arraycopy(part.apply(reading).toArray(), 0, into, 0, 3);
    }
}
