package spindle.app.internal.config;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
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
import spindle.board.internal.FerroPhases;
import spindle.settings.internal.Section;

/**
 * The devices besides the wheels. One without a table in the configuration is absent.
 *
 * @param drivers of the devices that are not simulated
 * @param maxDipoleAm2 the greatest dipole of the coil on each body axis
 * @param polarity -1 for a coil that is wired backwards
 * @param coilFields the direction of each coil's field at the magnetometer
 * @param leastFieldT a magnet that shows less there is dead
 */
public record DeviceConfig(
        Set<Device> present,
        Map<Device, DriverConfig> drivers,
        Vector3D maxDipoleAm2,
        Vector3D polarity,
        List<Vector3D> coilFields,
        double leastFieldT,
        Wiring wiring) {
    /** A kind of device. */
    public enum Device {
        GYRO(Gyro.class),
        MAGNETOMETER(Magnetometer.class),
        SUN_SENSOR(SunSensor.class),
        STAR_TRACKER(StarTracker.class),
        GNSS(GnssReceiver.class),
        BATTERY(BatteryMonitor.class),
        THERMOMETER(Thermometer.class),
        COILS(Magnetorquers.class),
        FERROFLUID(FerroPhases.class);

        private final Class<? extends Peripheral> kind;

        Device(Class<? extends Peripheral> kind) {
            this.kind = kind;
        }

        /** Returns whether a driver of some kind can serve it. */
        public boolean takes(Class<? extends Peripheral> driverKind) {
            return driverKind == kind || (this == SUN_SENSOR && driverKind == SunCells.class);
        }

        boolean vector() {
            return this == GYRO || this == MAGNETOMETER || this == SUN_SENSOR;
        }

        /** Returns the name of its table. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean has(Device device) {
        return present.contains(device);
    }

    /** Returns whether the coils or the ferrofluid's phases have a real driver. */
    public boolean hasRealActuators() {
        return drivers.containsKey(Device.COILS) || drivers.containsKey(Device.FERROFLUID);
    }

    /** Returns the PCA9685, if a driver uses it. */
    public Optional<Wiring.Pwm> pwm() {
        return wiring.pwm().filter(chip -> drivers.values().stream().anyMatch(DriverConfig::usesPwm));
    }

    /** Reports each driver that cannot be loaded or opened as a fault. Flight itself starts without such a driver. */
    public void checkDrivers(Section root) {
        drivers.forEach((device, driver) -> {
            if (driver.driver().isEmpty()) {
                root.table(device.key()).fault("driver", "cannot be used: " + driver.failure());
            }
        });
        for (String failure : DriverConfig.installed().failures()) {
            if (drivers.values().stream().noneMatch(driver -> driver.failure().endsWith(failure))) {
                root.fault("OBC_CLASSPATH", "has a driver that cannot be loaded: " + failure);
            }
        }
    }

    static DeviceConfig read(Section root) {
        Set<Device> present = EnumSet.noneOf(Device.class);
        Map<Device, DriverConfig> drivers = new EnumMap<>(Device.class);
        for (Device device : Device.values()) {
            Section table = root.table(device.key());
            if (table.has("driver") || table.present()) {
                present.add(device);
                DriverConfig.read(table, device).ifPresent(driver -> drivers.put(device, driver));
            }
        }
        Section coils = present.contains(Device.COILS) ? root.table("coils") : Section.empty();
        Vector3D dipole = positive(coils, "max_dipole", 1.2, 1.2, 1.2);
        double[] polarity = coils.numbers("polarity", 3, new double[] {1, 1, 1});
        if (!Arrays.stream(polarity).allMatch(sign -> Math.abs(sign) == 1 || sign == 0)) {
            coils.fault(
                    "polarity",
                    "must be 1 for each coil, -1 for one that is wired backwards, or 0 for one not to be used");
        }
        List<Vector3D> fields = coils
                .rows("fields", 3, List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1}))
                .stream()
                .map(Vector3D::new)
                .toList();
        if (fields.size() != 3 || !fields.stream().allMatch(field -> field.getNorm() > 0 && field.getNorm() < 1e9)) {
            coils.fault("fields", "must be three directions, one for each coil");
        }
        return new DeviceConfig(
                Collections.unmodifiableSet(present),
                Collections.unmodifiableMap(drivers),
                dipole,
                new Vector3D(polarity),
                fields,
                coils.number("least_field", 1e-9, 1e-3, 7e-7),
                Wiring.read(root, drivers.values().stream().anyMatch(DriverConfig::usesPwm)));
    }

    /** Reads three numbers above zero. */
    static Vector3D positive(Section table, String key, double... fallback) {
        double[] values = table.numbers(key, 3, fallback);
        if (values[0] > 0 && values[1] > 0 && values[2] > 0) {
            return new Vector3D(values);
        }
        if (table.sound(key)) {
            table.fault(key, "must be three numbers above zero");
        }
        return new Vector3D(fallback);
    }
}
