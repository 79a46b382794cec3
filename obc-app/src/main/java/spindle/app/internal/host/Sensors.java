package spindle.app.internal.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.Wiring;
import spindle.board.SerialPortLink;
import spindle.board.internal.Gnss;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;
import spindle.board.internal.chip.Ads1115;
import spindle.board.internal.chip.Board;
import spindle.board.internal.chip.Chip;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.Lsm9ds1;
import spindle.board.internal.chip.PowerMonitor;
import spindle.board.internal.chip.SunCells;
import spindle.board.internal.chip.Tmp117;
import spindle.board.internal.nmea.NmeaReceiver;

/** The real sensors, turned into body axes. */
final class Sensors {
    private final Map<Device, VectorSensor> vectors = new EnumMap<>(Device.class);
    private final Map<Device, ScalarSensor> scalars = new EnumMap<>(Device.class);
    private final Map<I2cAddress, Ads1115> converters = new HashMap<>();
    private volatile Wiring wiring;
    private @Nullable NmeaReceiver receiver;
    private volatile String receiverTrouble = "";

    /** Adds each chip to the map, by the name of its table. */
    Sensors(DeviceConfig config, Board board, LongSupplier clock, Map<String, Chip> chips) {
        wiring = config.wiring();
        config.wiring().chips().forEach((device, at) -> {
            Chip chip = switch (device) {
                case GYRO -> Lsm9ds1.gyro(board, at, clock);
                case MAGNETOMETER -> Lsm9ds1.magnetometer(board, at, clock);
                case THERMOMETER -> new Tmp117(board, at, clock);
                default ->
                    new PowerMonitor(
                            config.drivers().get(device) == DeviceConfig.Driver.INA219
                                    ? PowerMonitor.Model.INA219
                                    : PowerMonitor.Model.INA226,
                            board,
                            at,
                            clock);
            };
            chips.put(device.key(), chip);
            if (chip instanceof VectorSensor sensor) {
                vectors.put(device, new Mounted(device, sensor));
            } else {
                scalars.put(device, (ScalarSensor) chip);
            }
        });
        for (Wiring.Cell cell : config.wiring().sunCells()) {
            Ads1115 converter = converters.computeIfAbsent(cell.converter(), at -> new Ads1115(board, at, clock));
            chips.put("sun_sensor." + Integer.toHexString(cell.converter().address()), converter);
            vectors.put(Device.SUN_SENSOR, this::readSun);
        }
    }

    /** Takes the ground's changes to axes and scales, such as the cure of a wrong sign. */
    void retune(Wiring changed) {
        wiring = changed;
    }

    Optional<VectorSensor> vector(Device device) {
        return Optional.ofNullable(vectors.get(device));
    }

    Optional<ScalarSensor> scalar(Device device) {
        return Optional.ofNullable(scalars.get(device));
    }

    Optional<Gnss> receiver() {
        return wiring.receiver().map(port -> this::poll);
    }

    String receiverTrouble() {
        return receiverTrouble;
    }

    double batteryAmps() {
        return scalars.get(Device.BATTERY) instanceof PowerMonitor monitor
                ? monitor.shuntV() / wiring.shuntOhm()
                : Double.NaN;
    }

    private Optional<Gnss.Fix> poll() throws IOException {
        if (receiver == null) {
            Wiring.Receiver port = wiring.receiver().orElseThrow();
            receiver = new NmeaReceiver(new SerialPortLink(port.port(), port.baud()));
        }
        try {
            Optional<Gnss.Fix> fix = receiver.poll();
            receiverTrouble = "";
            return fix;
        } catch (IOException e) {
            receiverTrouble = String.valueOf(e.getMessage());
            throw e;
        }
    }

    private void readSun(double[] into) throws IOException {
        List<Wiring.Cell> cells = wiring.sunCells();
        double[] shares = new double[cells.size()];
        for (int i = 0; i < shares.length; i++) {
            Wiring.Cell cell = cells.get(i);
            shares[i] = requireNonNull(converters.get(cell.converter())).volts(cell.input()) / cell.fullV();
        }
        SunCells.direction(cells.stream().map(cell -> cell.normal().toArray()).toList(), shares, into);
    }

    private final class Mounted implements VectorSensor {
        private final Device device;
        private final VectorSensor chip;

        Mounted(Device device, VectorSensor chip) {
            this.device = device;
            this.chip = chip;
        }

        @Override
        public void read(double[] into) throws IOException {
            chip.read(into);
            List<Vector3D> axes = requireNonNull(wiring.axes().get(device));
            Vector3D body = new Vector3D(into[0], axes.get(0), into[1], axes.get(1), into[2], axes.get(2));
            System.arraycopy(body.toArray(), 0, into, 0, 3);
        }

        @Override
        public void refresh() throws IOException {
            chip.refresh();
        }
    }
}
