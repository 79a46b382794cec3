package spindle.app.internal.config;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.board.AttitudeSensor;
import spindle.board.Driver;
import spindle.board.Peripheral;
import spindle.board.SunCells;
import spindle.board.internal.ServiceScan;
import spindle.board.internal.chip.SpiAddress;
import spindle.settings.internal.Section;

/**
 * The driver that a device's table names, and all that it read from the table when it was checked.
 *
 * @param driver empty if it cannot be loaded or opened
 * @param failure why not, with the class and the cause; otherwise empty
 * @param values by key; a bus or a pin is held as its address or its name
 * @param claims what no other key may name
 * @param axes where the chip's x, y and z point, in body axes; empty for a device that measures no vector
 * @param errors the driver's defaults for the keys that describe the sensor's errors
 * @param cells where each Sun cell faces, in the chip's axes
 */
public record DriverConfig(
        String name,
        Optional<Driver> driver,
        String failure,
        Map<String, Object> values,
        List<Claim> claims,
        List<Vector3D> axes,
        Map<String, Double> errors,
        List<Vector3D> cells) {
    /** A bus address, port or channel, and the whole name of the key that takes it. */
    public record Claim(String thing, String key) {}

    /** A chip on SPI. */
    public record Spi(SpiAddress address, int hertz) {}

    /** A serial port. */
    public record Serial(String port, int baud) {}

    /** Marks a driver that uses the chip of the table {@code [pwm]}. */
    record PwmUse() {}

    /* Loaded at the first device, so that a configuration without one does not search the class path. */
    private static final class Installed {
        static final ServiceScan<Driver> DRIVERS = ServiceScan.of(Driver.class, driver -> {
            requireNonNull(driver.name(), "name() returned null");
            requireNonNull(driver.kind(), "kind() returned null");
        });
    }

    static final List<double[]> BODY_AXES =
            List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1});

    private static final String SIM = "sim";

    /** Returns the drivers on the class path. */
    public static ServiceScan<Driver> installed() {
        return Installed.DRIVERS;
    }

    /** Returns the buses or pins of one type that the driver has taken. */
    public <T> List<T> all(Class<T> type) {
        return values.values().stream().filter(type::isInstance).map(type::cast).toList();
    }

    public <T> Optional<T> first(Class<T> type) {
        return all(type).stream().findFirst();
    }

    public boolean usesPwm() {
        return first(PwmUse.class).isPresent();
    }

    /** Returns nothing for a device that is simulated, or whose driver's name is reported as wrong. */
    static Optional<DriverConfig> read(Section table, Device device) {
        String written = table.has("driver") && !table.isTable("driver") ? table.word("driver") : "";
        Map<String, Optional<Driver>> options = new LinkedHashMap<>(Map.of(SIM, Optional.empty()));
        List<Driver> drivers = installed().found().stream()
                .filter(driver -> device.takes(driver.kind()))
                .toList();
        drivers.stream()
                .sorted(Comparator.comparing(driver -> driver.name().toLowerCase(Locale.ROOT)))
                .forEach(driver -> options.putIfAbsent(driver.name().toLowerCase(Locale.ROOT), Optional.of(driver)));
        String name = written.toLowerCase(Locale.ROOT);
        if (!name.isEmpty()
                && !options.containsKey(name)
                && !installed().failures().isEmpty()) {
            return Optional.of(failed(
                    table,
                    name,
                    "it is not among the drivers that could be loaded: "
                            + installed().failures().get(0)));
        }
        Optional<Driver> chosen = table.choice("driver", options);
        if (chosen.isEmpty() && table.keys().size() > 1) {
            allowKeys(table, device, drivers);
        }
        return chosen.map(driver -> check(table, device, name, driver));
    }

    private static DriverConfig check(Section table, Device device, String name, Driver driver) {
        CheckingContext context = new CheckingContext(table);
        Map<String, Double> errors;
        List<Vector3D> cells;
        try {
            Peripheral opened = driver.open(context);
            if (!driver.kind().isInstance(opened)) {
                throw new IllegalStateException(
                        "open() must return a " + driver.kind().getSimpleName());
            }
            errors = opened instanceof AttitudeSensor sensor ? Map.copyOf(sensor.typicalErrors()) : Map.of();
            cells = opened instanceof SunCells array
                    ? array.normals().stream().map(Vector3D::new).toList()
                    : List.of();
        } catch (RuntimeException | LinkageError | AssertionError e) {
            return failed(table, name, ServiceScan.threw(driver, e));
        }
        return new DriverConfig(
                name,
                Optional.of(driver),
                "",
                context.values(),
                context.claims(),
                device.vector() ? axes(table, BODY_AXES) : List.of(),
                errors,
                cells);
    }

    /* Flight must start without the device, so this is a warning, and the keys that were not read are let pass. */
    private static DriverConfig failed(Section table, String name, String failure) {
        table.keys().forEach(table::has);
        table.warn("driver", "cannot be used, so the device is invalid: " + failure);
        return new DriverConfig(name, Optional.empty(), failure, Map.of(), List.of(), List.of(), Map.of(), List.of());
    }

    /* So that one key turns a real device into a simulated one, the keys of every driver are allowed. */
    private static void allowKeys(Section table, Device device, List<Driver> drivers) {
        for (Driver driver : drivers) {
            CheckingContext context = new CheckingContext(Section.empty());
            try {
                driver.open(context);
            } catch (RuntimeException | LinkageError | AssertionError e) {
                // A driver that is not in use may fail. The keys that it had read by then still count.
            }
            context.keys().forEach(table::has);
        }
        if (device.vector()) {
            table.has("axes");
        }
    }

    static List<Vector3D> axes(Section table, List<double[]> fallback) {
        List<Vector3D> rows =
                table.rows("axes", 3, fallback).stream().map(Vector3D::new).toList();
        if (!rows.stream().allMatch(row -> row.getNorm() > 0 && row.getNorm() < 1e9)) {
            table.fault("axes", "must be directions, and none of them zero");
            return List.of();
        }
        List<Vector3D> axes = rows.stream().map(Vector3D::normalize).toList();
        if (!(axes.size() == 3 && axes.get(0).crossProduct(axes.get(1)).distance(axes.get(2)) < 0.1)) {
            table.fault("axes", "must be three directions at right angles, with z = x cross y; check their signs");
        }
        return axes;
    }
}
