package spindle.app.internal.host;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.platform.Devices;
import spindle.board.AttitudeSensor;
import spindle.board.BatteryMonitor;
import spindle.board.GnssReceiver;
import spindle.board.Gyro;
import spindle.board.Magnetometer;
import spindle.board.Magnetorquers;
import spindle.board.Peripheral;
import spindle.board.StarTracker;
import spindle.board.SunCells;
import spindle.board.SunSensor;
import spindle.board.Thermometer;
import spindle.board.internal.Coils;
import spindle.board.internal.FerroPhases;
import spindle.board.internal.Gnss;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;
import spindle.board.internal.chip.Board;
import spindle.board.internal.chip.Chip;

/** The devices that have real drivers, in the form that flight uses: retried, and turned into body axes. */
final class DriverDevices {
    private interface VectorRead {
        void from(Peripheral device, double[] into) throws IOException;
    }

    private final Map<Device, DriverChip> drivers = new EnumMap<>(Device.class);
    private volatile double batteryAmps = Double.NaN;

    /** Adds each chip to the map, by the name of its table. */
    DriverDevices(DeviceConfig config, Board board, Lines lines, Map<String, Chip> chips) {
        config.drivers().forEach((device, driver) -> {
            DriverChip chip =
                    new DriverChip(device, driver, board, each -> new BoardContext(each, board, lines, chips));
            drivers.put(device, chip);
            if (!chip.sharesChips()) {
                chips.put(device.key(), chip);
            }
        });
    }

    /** Takes the parameters, such as the cure of a wrong sign. Those of two tables act only at a start. */
    void retune(DeviceConfig changed, boolean starting) {
        drivers.forEach((device, chip) -> {
            if (starting || (device != Device.GNSS && device != Device.THERMOMETER)) {
                chip.retune(changed.drivers().getOrDefault(device, chip.config()));
            }
        });
    }

    double batteryAmps() {
        return batteryAmps;
    }

    Optional<String> defect() {
        for (Map.Entry<Device, DriverChip> each : drivers.entrySet()) {
            if (!each.getValue().defect().isEmpty()) {
                return Optional.of(
                        each.getKey().key() + ".driver: " + each.getValue().defect());
            }
        }
        return Optional.empty();
    }

    /** Returns these devices, and the others in the place of those that have no real driver. */
    Devices over(Devices others) {
        return new Devices(
                vector(Device.GYRO, (device, into) -> ((Gyro) device).readRadPerSec(into))
                        .orElse(others.gyro()),
                vector(Device.MAGNETOMETER, (device, into) -> ((Magnetometer) device).readTesla(into))
                        .orElse(others.magnetometer()),
                vector(Device.SUN_SENSOR, DriverDevices::readSun).orElse(others.sunSensor()),
                vector(Device.STAR_TRACKER, (device, into) -> ((StarTracker) device).readQuaternion(into))
                        .orElse(others.starTracker()),
                chip(Device.GNSS).<Gnss>map(chip -> () -> poll(chip)).orElse(others.gnss()),
                chip(Device.BATTERY)
                        .<ScalarSensor>map(chip -> () -> readBattery(chip))
                        .orElse(others.battery()),
                chip(Device.THERMOMETER)
                        .<ScalarSensor>map(chip -> () -> chip.call(device -> ((Thermometer) device).readCelsius()))
                        .orElse(others.thermometer()),
                chip(Device.COILS)
                        .<Coils>map(chip -> (x, y, z) -> chip.actuate(coils(x, y, z), coils(0, 0, 0)))
                        .orElse(others.coils()),
                chip(Device.FERROFLUID)
                        .<FerroPhases>map(
                                chip -> duties -> chip.actuate(phases(duties), phases(new double[duties.length])))
                        .orElse(others.ferrofluid()));
    }

    private Optional<DriverChip> chip(Device device) {
        return Optional.ofNullable(drivers.get(device));
    }

    private Optional<VectorSensor> vector(Device kind, VectorRead read) {
        return chip(kind).map(chip -> new VectorSensor() {
            private double celsius = Double.NaN;

            @Override
            public void read(double[] into) throws IOException {
                List<Vector3D> axes = chip.call(device -> {
                    read.from(device, into);
                    celsius = ((AttitudeSensor) device).readChipCelsius();
                    return chip.config().cells().isEmpty() ? chip.config().axes() : List.of();
                });
                if (!axes.isEmpty()) {
                    Vector3D body = new Vector3D(into[0], axes.get(0), into[1], axes.get(1), into[2], axes.get(2));
                    System.arraycopy(body.toArray(), 0, into, 0, 3);
                }
            }

            @Override
            public double celsius() {
                return celsius;
            }

            @Override
            public void refresh() throws IOException {
                chip.call(device -> {
                    device.setUp();
                    return true;
                });
            }
        });
    }

    private static void readSun(Peripheral device, double[] into) throws IOException {
        if (device instanceof SunCells cells) {
            cells.readShares(into);
        } else {
            ((SunSensor) device).readDirection(into);
        }
    }

    private double readBattery(DriverChip chip) throws IOException {
        try {
            return chip.call(device -> {
                double volts = ((BatteryMonitor) device).readVolts();
                batteryAmps = ((BatteryMonitor) device).readAmps();
                return volts;
            });
        } catch (IOException e) {
            batteryAmps = Double.NaN;
            throw e;
        }
    }

    private static Optional<Gnss.Fix> poll(DriverChip chip) throws IOException {
        return chip.call(device -> ((GnssReceiver) device)
                .poll()
                .map(fix -> new Gnss.Fix(
                        fix.utc(),
                        Gnss.Frame.EARTH_FIXED,
                        new Gnss.Triple(fix.xM(), fix.yM(), fix.zM()),
                        Optional.of(new Gnss.Triple(fix.xMPerSec(), fix.yMPerSec(), fix.zMPerSec()))
                                .filter(velocity -> !Double.isNaN(velocity.x() + velocity.y() + velocity.z())))));
    }

    private static DriverChip.Call<Boolean> coils(double x, double y, double z) {
        return device -> {
            ((Magnetorquers) device).drive(x, y, z);
            return true;
        };
    }

    private static DriverChip.Call<Boolean> phases(double[] duties) {
        return device -> {
            ((FerroPhases) device).drive(duties);
            return true;
        };
    }
}
