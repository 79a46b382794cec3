package spindle.flatsat.internal.bench;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.platform.Devices;
import spindle.board.internal.Coils;
import spindle.board.internal.FerroPhases;
import spindle.flatsat.internal.physics.Reading;

/** Gives the plant's latest reading to the flight program's sensors. */
public final class SensorRig {
    final TrackerRig tracker;
    private final List<Vector3D> normals;
    private final boolean tracks;
    private final FaultySensor gyro = FaultySensor.vector(
            () -> reading().attitude().gyro(), () -> reading().attitude().gyroTempC());
    private final FaultySensor magnetometer = FaultySensor.vector(
            () -> reading().attitude().mag(), () -> reading().attitude().magTempC());
    private final FaultySensor sun;
    private final ReceiverRig receiver = new ReceiverRig();
    private final FaultySensor battery = FaultySensor.scalar(this::batteryV);
    private final FaultySensor thermometer = FaultySensor.scalar(this::tempC);
    private Reading reading;
    private double heldBatteryV = Double.NaN;
    private double heldTempC = Double.NaN;

    SensorRig(FlightConfig config, Reading first) {
        normals = config.adcs().sensors().model().sun().cells();
        tracks = config.devices().has(DeviceConfig.Device.STAR_TRACKER);
        tracker = new TrackerRig(
                config.adcs().sensors(), () -> reading().attitude().stars());
        sun = normals.isEmpty()
                ? FaultySensor.vector(() -> reading().attitude().sun(), () -> Double.NaN)
                : new FaultySensor(() -> cells(reading()), normals, () -> Double.NaN);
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
        return new Reading(free.utc(), free.attitude(), free.position(), free.velocity(), batteryV(), tempC());
    }

    /** Returns the reading as the injected faults leave it. */
    Reading faulty() {
        Reading.Attitude sound = reading.attitude();
        return new Reading(
                reading.utc(),
                new Reading.Attitude(
                        new Vector3D(gyro.seen()),
                        new Vector3D(magnetometer.seen()),
                        normals.isEmpty() ? new Vector3D(sun.seen()) : sound.sun(),
                        normals.isEmpty()
                                ? List.of()
                                : Arrays.stream(sun.seen()).boxed().toList(),
                        sound.gyroTempC(),
                        sound.magTempC(),
                        tracker.seen()),
                receiver.missing() ? Vector3D.NaN : reading.position(),
                reading.velocity(),
                battery.seen()[0],
                thermometer.seen()[0]);
    }

    /** Returns the cells' outputs. From a plant that gives only the Sun's direction, each is the cosine of its angle. */
    double[] cells(Reading from) {
        List<Double> given = from.attitude().cells();
        Vector3D direction = from.attitude().sun();
        double[] outputs = new double[normals.size()];
        Arrays.setAll(
                outputs,
                i -> !given.isEmpty()
                        ? given.get(i)
                        : direction.isNaN() ? 0 : Math.max(0, normals.get(i).dotProduct(direction)));
        return outputs;
    }

    /** Returns whether a device's chip has been made not to answer. A receiver goes on talking, and has no fix. */
    boolean missing(DeviceConfig.Device device) {
        return switch (device) {
            case GYRO -> gyro.missing();
            case MAGNETOMETER -> magnetometer.missing();
            case SUN_SENSOR -> sun.missing();
            case STAR_TRACKER -> tracker.missing();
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
        if (tracks) {
            tracker.offer(faults);
        }
        receiver.offer(faults);
        battery.offer(faults, "battery", 1, "VOLTS", 1);
        thermometer.offer(faults, "thermometer", 1, "CELSIUS", 1);
    }

    Devices devices(DeviceConfig config, Coils coils, FerroPhases ferrofluid) {
        return new Devices(
                config.has(DeviceConfig.Device.GYRO) ? gyro : null,
                config.has(DeviceConfig.Device.MAGNETOMETER) ? magnetometer : null,
                config.has(DeviceConfig.Device.SUN_SENSOR) ? sun : null,
                tracks ? tracker : null,
                config.has(DeviceConfig.Device.GNSS) ? receiver : null,
                config.has(DeviceConfig.Device.BATTERY) ? battery : null,
                config.has(DeviceConfig.Device.THERMOMETER) ? thermometer : null,
                config.has(DeviceConfig.Device.COILS) ? coils : null,
                config.has(DeviceConfig.Device.FERROFLUID) ? ferrofluid : null);
    }
}
