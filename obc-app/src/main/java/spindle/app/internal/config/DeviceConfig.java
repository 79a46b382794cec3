package spindle.app.internal.config;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.toml.Section;

/**
 * The devices besides the wheels. One without a table in the configuration is absent.
 *
 * @param maxDipoleAm2 the greatest dipole of the coil on each body axis
 */
public record DeviceConfig(Map<Device, Driver> drivers, Vector3D maxDipoleAm2) {
    /** A kind of device. */
    public enum Device {
        GYRO,
        MAGNETOMETER,
        BATTERY,
        THERMOMETER,
        COILS;

        /** Returns the name of its table. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What stands behind a device. */
    public enum Driver {
        SIM
    }

    public boolean has(Device device) {
        return drivers.containsKey(device);
    }

    static DeviceConfig read(Section root) {
        Map<Device, Driver> drivers = new EnumMap<>(Device.class);
        for (Device device : Device.values()) {
            Section table = root.table(device.key());
            if (table.has("driver") || table.present()) {
                drivers.put(device, table.choice("driver", Map.of("sim", Driver.SIM)));
            }
        }
        Vector3D dipole = drivers.containsKey(Device.COILS)
                ? positive(root.table("coils"), "max_dipole", 1.2, 1.2, 1.2)
                : Vector3D.ZERO;
        return new DeviceConfig(Collections.unmodifiableMap(drivers), dipole);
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
