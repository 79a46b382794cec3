package spindle.flatsat.internal.chip;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.host.Hardware;
import spindle.app.internal.platform.Devices;
import spindle.board.I2cDevice;
import spindle.board.internal.Gnss;
import spindle.board.internal.chip.Chip;
import spindle.flatsat.World;
import spindle.flatsat.internal.board.Models;
import spindle.flatsat.internal.board.SimulatedBoard;
import spindle.settings.internal.Document;

/** One device's real driver and its model on a simulated board, in a world whose values the test sets. */
final class ChipFixture implements World.Readings {
    double[] rate = {0.1, -0.2, 0.3};
    double[] field = {28e-6, -42e-6, 1.4e-6};
    double[] sun = {0.6, 0, -0.8};
    double[] position = {-4_000_000, -3_000_000, -4_700_000};
    double volts = 11.98;
    double celsius = 25;
    double watts;

    private long nanos;
    final SimulatedBoard board = new SimulatedBoard(() -> nanos);
    final FlightConfig config;
    final Hardware hardware;
    Devices devices;
    private final Device device;
    private final Models models;

    ChipFixture(Device device, String driver, String... settings) throws Exception {
        this.device = device;
        Document document = Document.read(Path.of("../../config/usb-adapter.toml"));
        document.set(device.key() + ".driver=" + driver);
        if (device == Device.GNSS) {
            document.set("gnss.port=/dev/null");
        }
        Stream.of(settings).forEach(document::set);
        Configuration configuration = Configuration.read(document);
        models = new Models(board, configuration);
        World world = (World) Proxy.newProxyInstance(
                World.class.getClassLoader(),
                new Class<?>[] {World.class},
                (proxy, method, args) -> switch (method.getName()) {
                    case "seconds" -> board.nanos() / 1e9;
                    case "utc" ->
                        Optional.of(Instant.parse("2026-06-01T00:00:00Z").plusNanos(nanos));
                    case "loadWatts" -> watts;
                    default -> this;
                });
        models.installChip(
                device.key(), configuration.config().devices().drivers().get(device), world, () -> false);
        config = configuration.config();
        hardware = new Hardware(config, board);
        devices = hardware.devices(Devices.NONE);
    }

    void pass(long millis) {
        nanos += millis * 1_000_000;
        models.step(millis / 1e3);
    }

    void inject(String fault) {
        models.faults().get(fault).inject().accept(0);
    }

    /** Returns the first of the device's chips, as its driver sees it. */
    Chip chip() {
        return hardware.chips().values().iterator().next();
    }

    /** Returns the same chip's registers, past its driver. */
    I2cDevice registers() {
        return board.i2c(chip().address().orElseThrow());
    }

    /** Returns what the world has for this device to measure. */
    double[] truth() {
        return switch (device) {
            case GYRO -> rate;
            case MAGNETOMETER -> field;
            case SUN_SENSOR -> sunCells();
            case GNSS -> position;
            default -> new double[] {device == Device.BATTERY ? volts : celsius};
        };
    }

    double[] read() throws IOException {
        double[] values = new double[truth().length];
        switch (device) {
            case GYRO -> devices.gyro().read(values);
            case MAGNETOMETER -> devices.magnetometer().read(values);
            case SUN_SENSOR -> devices.sunSensor().read(values);
            case BATTERY -> values[0] = devices.battery().read();
            case THERMOMETER -> values[0] = devices.thermometer().read();
            default -> {
                Gnss.Triple at =
                        devices.gnss().poll().orElseThrow(IOException::new).position();
                return new double[] {at.x(), at.y(), at.z()};
            }
        }
        return values;
    }

    /** Reads ten times a second, and returns the first reading that does not fail. */
    double[] settled(int mostTries) throws IOException {
        for (int tries = 1; ; tries++) {
            pass(100);
            try {
                return read();
            } catch (IOException e) {
                if (tries == mostTries) {
                    throw e;
                }
            }
        }
    }

    @Override
    public double[] rateRadPerSec() {
        return rate.clone();
    }

    @Override
    public double[] fieldTesla() {
        return field.clone();
    }

    @Override
    public double[] sun() {
        return sun.clone();
    }

    @Override
    public double[] sunCells() {
        return config.adcs().sensors().cells().stream()
                .mapToDouble(normal -> Math.max(0, normal.dotProduct(new Vector3D(sun))))
                .toArray();
    }

    @Override
    public double gyroCelsius() {
        return celsius;
    }

    @Override
    public double magnetometerCelsius() {
        return celsius;
    }

    @Override
    public double[] starTracker() {
        return new double[] {1, 0, 0, 0};
    }

    @Override
    public double[] positionM() {
        return position.clone();
    }

    @Override
    public double batteryVolts() {
        return volts;
    }

    @Override
    public double payloadCelsius() {
        return celsius;
    }
}
