package mission;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import spindle.board.Driver;
import spindle.board.DriverContext;
import spindle.board.Gyro;
import spindle.board.I2cDevice;

/** The gyro of a Bosch BMI088, on I2C. The registers and waits are those of Bosch's BMI08x Sensor API. */
public final class Bmi088 implements Driver {
    private static final int CHIP_ID = 0x00;
    private static final int RATE_X_LSB = 0x02;
    private static final int RANGE = 0x0F;
    private static final int BANDWIDTH = 0x10;
    private static final int POWER_MODE = 0x11;

    private static final int GYRO_ID = 0x0F;
    private static final int NORMAL_POWER = 0x00;
    private static final int FILTER_12_HZ = 0x05;
    private static final Duration WAKE_TIME = Duration.ofMillis(30);

    /** The place of a range in this list is its code in the register. */
    private static final List<Integer> RANGES_DEG_S = List.of(2000, 1000, 500, 250, 125);

    @Override
    public String name() {
        return "bmi088";
    }

    @Override
    public Class<Gyro> kind() {
        return Gyro.class;
    }

    @Override
    public Gyro open(DriverContext context) {
        I2cDevice chip = context.i2c(0x68);
        int rangeDegS = context.integer("range_deg_s", 125, 2000, 125);
        int rangeCode = RANGES_DEG_S.indexOf(rangeDegS);
        if (rangeCode < 0) {
            context.reject("range_deg_s", "must be 125, 250, 500, 1000 or 2000");
        }

        return new Gyro() {
            @Override
            public void identify() throws IOException {
                int id = chip.readRegister(CHIP_ID);
                if (id != GYRO_ID) {
                    throw new IOException("its ID is 0x%02X and not 0x%02X; check i2c_address".formatted(id, GYRO_ID));
                }
            }

            @Override
            public void setUp() throws IOException {
                if (chip.readRegister(POWER_MODE) != NORMAL_POWER) {
                    chip.writeRegisters(POWER_MODE, NORMAL_POWER);
                    context.delay(WAKE_TIME);
                }
                chip.writeRegisters(BANDWIDTH, FILTER_12_HZ);
                chip.writeRegisters(RANGE, rangeCode);
            }

            @Override
            public Duration settlingTime() {
                return WAKE_TIME;
            }

            @Override
            public void readRadPerSec(double[] into) throws IOException {
                byte[] rates = new byte[6];
                chip.readRegisters(RATE_X_LSB, rates);

                // A chip that has reset still answers, but its counts are for another range.
                byte[] settings = new byte[3];
                chip.readRegisters(RANGE, settings);
                if ((settings[0] & 0x07) != rangeCode
                        || (settings[1] & 0x0F) != FILTER_12_HZ
                        || settings[2] != NORMAL_POWER) {
                    throw new IOException("it has lost its settings");
                }

                ByteBuffer words = ByteBuffer.wrap(rates).order(ByteOrder.LITTLE_ENDIAN);
                for (int axis = 0; axis < 3; axis++) {
                    int counts = words.getShort();
                    boolean saturated = Math.abs(counts) >= Short.MAX_VALUE;
                    into[axis] = saturated ? Double.NaN : Math.toRadians(counts * rangeDegS / 32768.0);
                }
            }
        };
    }
}
