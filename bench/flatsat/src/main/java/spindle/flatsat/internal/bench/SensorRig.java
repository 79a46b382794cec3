package spindle.flatsat.internal.bench;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.platform.Devices;
import spindle.board.internal.Coils;
import spindle.board.internal.FerroPhases;
import spindle.flatsat.internal.physics.Reading;

/** Gives the plant's latest reading to the flight program's sensors. */
public final class SensorRig {
    private final FaultySensor gyro = new FaultySensor(() -> reading().gyro());
    private final FaultySensor magnetometer = new FaultySensor(() -> reading().mag());
    private final FaultySensor sun = new FaultySensor(() -> reading().sun());
    private final ReceiverRig receiver = new ReceiverRig();
    private final FaultySensor battery = new FaultySensor(() -> new Vector3D(batteryV(), 0, 0));
    private final FaultySensor thermometer = new FaultySensor(() -> new Vector3D(tempC(), 0, 0));
    private Reading reading;
    private double heldBatteryV = Double.NaN;
    private double heldTempC = Double.NaN;

    SensorRig(Reading first) {
        reading = first;
        receiver.take(first);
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

    /** Returns a reading with the values that a scenario has pinned. */
    Reading held(Reading free) {
        return new Reading(
                free.utc(), free.gyro(), free.mag(), free.sun(), free.position(), free.velocity(), batteryV(), tempC());
    }

    /** Returns the reading as the injected faults leave it. */
    Reading faulty() {
        return new Reading(
                reading.utc(),
                gyro.seen(),
                magnetometer.seen(),
                sun.seen(),
                receiver.missing() ? Vector3D.NaN : reading.position(),
                reading.velocity(),
                battery.seen().getX(),
                thermometer.seen().getX());
    }

    /** Returns whether a device's chip has been made not to answer. A receiver goes on talking, and has no fix. */
    boolean missing(DeviceConfig.Device device) {
        return switch (device) {
            case GYRO -> gyro.missing();
            case MAGNETOMETER -> magnetometer.missing();
            case SUN_SENSOR -> sun.missing();
            case BATTERY -> battery.missing();
            case THERMOMETER -> thermometer.missing();
            case GNSS, COILS, FERROFLUID -> false;
        };
    }

    void take(Reading next) {
        reading = next;
        receiver.take(next);
    }

    void offer(FaultCatalogue faults) {
        gyro.offer(faults, "gyro", 3, "deg/s", Math.PI / 180);
        magnetometer.offer(faults, "mag", 3, "uT", 1e-6);
        sun.offer(faults, "sun", 3, "shares of its length", 1);
        receiver.offer(faults);
        battery.offer(faults, "battery", 1, "VOLTS", 1);
        thermometer.offer(faults, "thermometer", 1, "CELSIUS", 1);
    }

    Devices devices(DeviceConfig config, Coils coils, FerroPhases ferrofluid) {
        return new Devices(
                config.has(DeviceConfig.Device.GYRO) ? gyro : null,
                config.has(DeviceConfig.Device.MAGNETOMETER) ? magnetometer : null,
                config.has(DeviceConfig.Device.SUN_SENSOR) ? sun : null,
                config.has(DeviceConfig.Device.GNSS) ? receiver : null,
                config.has(DeviceConfig.Device.BATTERY) ? battery : null,
                config.has(DeviceConfig.Device.THERMOMETER) ? thermometer : null,
                config.has(DeviceConfig.Device.COILS) ? coils : null,
                config.has(DeviceConfig.Device.FERROFLUID) ? ferrofluid : null);
    }
}
