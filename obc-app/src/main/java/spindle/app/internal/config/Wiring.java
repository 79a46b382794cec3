package spindle.app.internal.config;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.DeviceConfig.Driver;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.Pca9685;
import spindle.board.internal.chip.Pca9685.Bridge;
import spindle.modes.internal.FerroPattern;
import spindle.settings.internal.Section;

/**
 * Where the real devices are. One that is simulated or absent has no entry.
 *
 * @param chips of the gyro, magnetometer, battery monitor and thermometer
 * @param axes of the gyro and magnetometer: where the chip's x, y and z point, in body axes
 * @param shuntOhm NaN if the battery's current is not measured
 * @param bridges of the coils and the ferrofluid's phases
 * @param expanders by name, in lower case
 */
public record Wiring(
        Map<Device, I2cAddress> chips,
        Map<Device, List<Vector3D>> axes,
        double shuntOhm,
        List<Cell> sunCells,
        Optional<Receiver> receiver,
        Optional<Pwm> pwm,
        Map<Device, List<Bridge>> bridges,
        Map<String, I2cAddress> expanders) {

    /** A Sun cell, with its unit normal in body axes and what it gives when it faces the Sun. */
    public record Cell(I2cAddress converter, int input, Vector3D normal, double fullV) {}

    /** The navigation receiver's serial port. */
    public record Receiver(String port, int baud) {}

    /** The PCA9685. */
    public record Pwm(I2cAddress address, PinName outputEnable, double hertz) {}

    private static final List<double[]> BODY_AXES = List.of(row(1, 0, 0), row(0, 1, 0), row(0, 0, 1));
    private static final List<double[]> FACES =
            List.of(row(1, 0, 0), row(-1, 0, 0), row(0, 1, 0), row(0, -1, 0), row(0, 0, 1), row(0, 0, -1));
    private static final List<double[]> CELLS =
            List.of(row(0x49, 0), row(0x49, 1), row(0x49, 2), row(0x49, 3), row(0x4A, 0), row(0x4A, 1));

    static Wiring read(Section root, Map<Device, Driver> drivers) {
        Map<Device, I2cAddress> chips = new EnumMap<>(Device.class);
        Map<Device, List<Vector3D>> axes = new EnumMap<>(Device.class);
        Map<Device, List<Bridge>> bridges = new EnumMap<>(Device.class);
        double shuntOhm = Double.NaN;
        List<Cell> cells = List.of();
        Optional<Receiver> receiver = Optional.empty();
        for (Device device : drivers.keySet()) {
            Section table = root.table(device.key());
            if (drivers.get(device) == Driver.SIM) {
                /* So that one key turns a real device into a simulated one. */
                keysOf(device).forEach(table::has);
                continue;
            }
            switch (device) {
                case GYRO, MAGNETOMETER -> {
                    chips.put(device, address(table, device == Device.GYRO ? 0x6A : 0x1C));
                    axes.put(device, axes(table));
                }
                case BATTERY -> {
                    chips.put(device, address(table, 0x41));
                    shuntOhm = table.has("shunt_ohm") ? table.number("shunt_ohm", 1e-5, 100) : Double.NaN;
                }
                case THERMOMETER -> chips.put(device, address(table, 0x48));
                case SUN_SENSOR -> cells = cells(table);
                case GNSS ->
                    receiver = Optional.of(new Receiver(
                            table.path("port").toString(), (int) table.integer("baud", 1200, 921_600, 9600)));
                case COILS -> bridges.put(device, bridges(table, 0, 3));
                case FERROFLUID -> bridges.put(device, bridges(table, 6, FerroPattern.PHASES));
            }
        }
        Map<String, I2cAddress> expanders = new LinkedHashMap<>();
        for (Section table : root.namedTables("gpio")) {
            expanders.put(table.name().toLowerCase(Locale.ROOT), address(table, 0x75));
        }
        Section table = root.table("pwm");
        Optional<Pwm> pwm = Optional.empty();
        if (table.present() || !bridges.isEmpty()) {
            pwm = Optional.of(new Pwm(
                    address(table, 0x40),
                    PinName.readGpio(table, "output_enable_pin"),
                    table.number("frequency_hz", 24, 1526, 1000)));
        }
        return new Wiring(chips, axes, shuntOhm, cells, receiver, pwm, bridges, expanders);
    }

    static I2cAddress address(Section table, int usual) {
        int address = table.has("i2c_address") ? table.address("i2c_address") : usual;
        if (table.sound("i2c_address") && (address < 0x08 || address > 0x77)) {
            table.fault("i2c_address", "must be from 0x08 to 0x77: the seven bits that i2cdetect shows");
        }
        return new I2cAddress(bus(table), address);
    }

    private static int bus(Section table) {
        return (int) table.integer("i2c", 0, 255, 1);
    }

    private static List<String> keysOf(Device device) {
        return switch (device) {
            case GYRO, MAGNETOMETER -> List.of("i2c", "i2c_address", "axes");
            case BATTERY -> List.of("i2c", "i2c_address", "shunt_ohm");
            case THERMOMETER -> List.of("i2c", "i2c_address");
            case SUN_SENSOR -> List.of("i2c", "channels", "normals", "full_v");
            case GNSS -> List.of("port", "baud");
            case COILS, FERROFLUID -> List.of("channels");
        };
    }

    private static List<Vector3D> axes(Section table) {
        List<Vector3D> axes = directions(table, "axes", BODY_AXES);
        if (table.sound("axes")
                && !(axes.size() == 3 && axes.get(0).crossProduct(axes.get(1)).distance(axes.get(2)) < 0.1)) {
            table.fault("axes", "must be three directions at right angles, with z = x cross y; check their signs");
        }
        return axes;
    }

    private static List<Vector3D> directions(Section table, String key, List<double[]> usual) {
        List<Vector3D> vectors =
                table.rows(key, 3, usual).stream().map(Vector3D::new).toList();
        if (vectors.stream().allMatch(vector -> vector.getNorm() > 0 && vector.getNorm() < 1e9)) {
            return vectors.stream().map(Vector3D::normalize).toList();
        }
        table.fault(key, "must be directions, and none of them zero");
        return List.of();
    }

    private static List<Cell> cells(Section table) {
        int bus = bus(table);
        List<double[]> channels = table.rows("channels", 2, CELLS);
        List<Vector3D> normals = directions(table, "normals", FACES);
        double fullV = table.number("full_v", 0.01, 4, 3);
        if (channels.size() > 16
                || !channels.stream().allMatch(row -> whole(row[0], 0x48, 0x4B) && whole(row[1], 0, 3))) {
            table.fault("channels", "takes up to 16 of [address from 0x48 to 0x4B, input from 0 to 3]");
        } else if (table.sound("normals") && table.sound("channels") && normals.size() != channels.size()) {
            table.fault("normals", "must be " + channels.size() + " directions, one for each of the channels");
        } else if (table.sound("normals")
                && !FACES.stream()
                        .allMatch(
                                face -> normals.stream().anyMatch(each -> each.dotProduct(new Vector3D(face)) > 0.5))) {
            table.fault("normals", "must face each side of the body, or a Sun that one side misses would be misplaced");
        }
        return IntStream.range(0, Math.min(normals.size(), channels.size()))
                .mapToObj(i -> new Cell(
                        new I2cAddress(bus, (int) channels.get(i)[0]), (int) channels.get(i)[1], normals.get(i), fullV))
                .toList();
    }

    private static List<Bridge> bridges(Section table, int first, int count) {
        List<double[]> rows = table.rows(
                "channels",
                2,
                IntStream.range(0, count)
                        .mapToObj(i -> row(first + 2 * i, first + 2 * i + 1))
                        .toList());
        if (rows.size() != count
                || !rows.stream().flatMapToDouble(Arrays::stream).allMatch(n -> whole(n, 0, Pca9685.CHANNELS - 1))) {
            table.fault("channels", "must be " + count + " pairs of [forward, reverse], each from 0 to 15");
        }
        return rows.stream().map(row -> new Bridge((int) row[0], (int) row[1])).toList();
    }

    private static boolean whole(double value, int least, int most) {
        return value >= least && value <= most && value == Math.rint(value);
    }

    private static double[] row(double... values) {
        return values;
    }
}
