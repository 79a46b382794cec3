package spindle.board.internal.chip;

import static spindle.board.internal.chip.Registers.requireIdentity;
import static spindle.board.internal.chip.Registers.requireKept;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import spindle.board.Driver;
import spindle.board.DriverContext;
import spindle.board.Gyro;
import spindle.board.I2cDevice;
import spindle.board.Magnetometer;

/**
 * One of the LSM9DS1's two sensors, each of which has an address of its own. Both read in the magnetometer's axes,
 * which are right-handed; the gyro's own x points the other way. A saturated axis reads as NaN.
 */
public final class Lsm9ds1 implements Gyro, Magnetometer {
    /** The gyro's driver. */
    @AutoService(Driver.class)
    public static final class GyroDriver implements Driver {
        @Override
        public String name() {
            return "lsm9ds1";
        }

        @Override
        public Class<Gyro> kind() {
            return Gyro.class;
        }

        @Override
        public Gyro open(DriverContext context) {
            return new Lsm9ds1(GYRO, context, 0x6A);
        }
    }

    /** The magnetometer's driver. */
    @AutoService(Driver.class)
    public static final class MagnetometerDriver implements Driver {
        @Override
        public String name() {
            return "lsm9ds1";
        }

        @Override
        public Class<Magnetometer> kind() {
            return Magnetometer.class;
        }

        @Override
        public Magnetometer open(DriverContext context) {
            return new Lsm9ds1(MAGNETOMETER, context, 0x1C);
        }
    }

    private record Block(int register, List<Integer> values) {}

    /** @param burst is added to a register's number to step through those after it */
    private record Half(
            int identity, List<Block> settings, int burst, int status, int fresh, double unit, int signOfX) {}

    private static final int WHO_AM_I = 0x0F;
    private static final int OUT_TEMP_L = 0x15;
    private static final int SATURATED = 32_700;

    private static final Half GYRO = new Half(
            0x68,
            List.of(
                    // CTRL_REG8: block data update, and address increment.
                    new Block(0x22, List.of(0x44)),
                    // CTRL_REG4: all three axes.
                    new Block(0x1E, List.of(0x38)),
                    // CTRL_REG1_G to ORIENT_CFG_G: 59.5 Hz, 245 deg/s, no high-pass filter, no change of signs.
                    new Block(0x10, List.of(0x40, 0, 0, 0))),
            0,
            0x17,
            0x02,
            Math.toRadians(8.75e-3),
            -1);

    private static final Half MAGNETOMETER = new Half(
            0x3D,
            List.of(
                    // OFFSET_X_REG_L_M and on: no offsets.
                    new Block(0x05, List.of(0, 0, 0, 0, 0, 0)),
                    // CTRL_REG1_M to 5_M: temperature compensation, least noise, 80 Hz, 4 gauss, block data update.
                    new Block(0x20, List.of(0xFC, 0, 0, 0x0C, 0x40))),
            0x80,
            0x27,
            0x08,
            0.14e-7,
            1);

    private final Half half;
    private final I2cDevice chip;
    private final SampleTimeout timeout;

    private Lsm9ds1(Half half, DriverContext context, int defaultAddress) {
        this.half = half;
        chip = context.i2c(defaultAddress);
        timeout = new SampleTimeout(context::nanos);
    }

    @Override
    public void identify() throws IOException {
        requireIdentity("WHO_AM_I", chip.readRegister(WHO_AM_I), half.identity());
    }

    @Override
    public void setUp() throws IOException {
        for (Block block : half.settings()) {
            chip.writeRegisters(
                    block.register() | half.burst(),
                    block.values().stream().mapToInt(Integer::intValue).toArray());
        }
        timeout.expire();
    }

    @Override
    public Duration settlingTime() {
        return Duration.ofMillis(half.equals(GYRO) ? 150 : 50);
    }

    @Override
    public void readRadPerSec(double[] into) throws IOException {
        readAxes(into);
    }

    @Override
    public void readTesla(double[] into) throws IOException {
        readAxes(into);
    }

    @Override
    public Map<String, Double> typicalErrors() {
        return half.equals(GYRO) ? HobbyErrors.GYRO : HobbyErrors.MAGNETOMETER;
    }

    /** Only the gyro's half has a thermometer. */
    @Override
    public double readChipCelsius() throws IOException {
        return half.equals(GYRO)
                ? 25
                        + ByteBuffer.wrap(Registers.read(chip, OUT_TEMP_L, 2))
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .getShort()
                                / 16.0
                : Double.NaN;
    }

    private void readAxes(double[] into) throws IOException {
        ByteBuffer sample = sample();
        for (int axis = 0; axis < 3; axis++) {
            int counts = sample.getShort(1 + 2 * axis);
            into[axis] = Math.abs(counts) >= SATURATED ? Double.NaN : counts * half.unit();
        }
        into[0] *= half.signOfX();
    }

    /* The settings are checked after the sample, so that they vouch for it. */
    private ByteBuffer sample() throws IOException {
        byte[] sample = Registers.read(chip, half.status() | half.burst(), 7);
        for (Block block : half.settings()) {
            byte[] found = Registers.read(
                    chip, block.register() | half.burst(), block.values().size());
            for (int i = 0; i < found.length; i++) {
                requireKept((found[i] & 0xFF) == block.values().get(i));
            }
        }
        timeout.check((sample[0] & half.fresh()) != 0);
        return ByteBuffer.wrap(sample).order(ByteOrder.LITTLE_ENDIAN);
    }
}
