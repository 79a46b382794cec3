package spindle.app.internal.config;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.settings.internal.Section;

/**
 * The devices besides the wheels. One without a table in the configuration is absent.
 *
 * @param maxDipoleAm2 the greatest dipole of the coil on each body axis
 * @param polarity -1 for a coil that is wired backwards
 * @param coilFields the direction of each coil's field at the magnetometer
 * @param leastFieldT a magnet that shows less there is dead
 */
public record DeviceConfig(
        Map<Device, Driver> drivers,
        Vector3D maxDipoleAm2,
        Vector3D polarity,
        List<Vector3D> coilFields,
        double leastFieldT,
        Wiring wiring) {
    /** A kind of device. */
    public enum Device {
        GYRO,
        MAGNETOMETER,
        SUN_SENSOR,
        GNSS,
        BATTERY,
        THERMOMETER,
        COILS,
        FERROFLUID;

        /** Returns the name of its table. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What stands behind a device. */
    public enum Driver {
        SIM,
        LSM9DS1,
        INA219,
        INA226,
        TMP117,
        ADS1115,
        NMEA,
        PCA9685,
        PCA9539,
        GPIO
    }

    public boolean has(Device device) {
        return drivers.containsKey(device);
    }

    static DeviceConfig read(Section root) {
        Map<Device, Driver> drivers = new EnumMap<>(Device.class);
        for (Device device : Device.values()) {
            Section table = root.table(device.key());
            if (table.has("driver") || table.present()) {
                drivers.put(device, driver(table, realDrivers(device)));
            }
        }
        Section coils = drivers.containsKey(Device.COILS) ? root.table("coils") : Section.empty();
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
                Collections.unmodifiableMap(drivers),
                dipole,
                new Vector3D(polarity),
                fields,
                coils.number("least_field", 1e-9, 1e-3, 7e-7),
                Wiring.read(root, drivers));
    }

    static Driver driver(Section table, Driver... real) {
        Map<String, Driver> options = new LinkedHashMap<>(Map.of("sim", Driver.SIM));
        Stream.of(real).forEach(driver -> options.put(driver.name().toLowerCase(Locale.ROOT), driver));
        return table.choice("driver", options);
    }

    private static Driver[] realDrivers(Device device) {
        return switch (device) {
            case GYRO, MAGNETOMETER -> new Driver[] {Driver.LSM9DS1};
            case SUN_SENSOR -> new Driver[] {Driver.ADS1115};
            case GNSS -> new Driver[] {Driver.NMEA};
            case BATTERY -> new Driver[] {Driver.INA219, Driver.INA226};
            case THERMOMETER -> new Driver[] {Driver.TMP117};
            case COILS, FERROFLUID -> new Driver[] {Driver.PCA9685};
        };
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
