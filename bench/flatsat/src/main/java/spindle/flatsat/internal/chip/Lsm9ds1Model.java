package spindle.flatsat.internal.chip;

import com.google.auto.service.AutoService;
import java.util.Optional;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.World;

/** The LSM9DS1's gyro or its magnetometer. Each measures only when its control bits say so, and scales as they say. */
@AutoService(Model.class)
public final class Lsm9ds1Model implements Model {
    private static final double[] DEG_PER_SEC_A_COUNT = {8.75e-3, 17.5e-3, Double.NaN, 70e-3};
    private static final double[] GAUSS_A_COUNT = {0.14e-3, 0.29e-3, 0.43e-3, 0.58e-3};

    private boolean stalled;

    @Override
    public Optional<String> driver() {
        return Optional.of("lsm9ds1");
    }

    @Override
    public void install(ModelContext context) {
        boolean gyro = context.table().equals("gyro");
        World.Readings readings = context.world().measured();
        context.onI2c(gyro ? new GyroRegisters(readings) : new MagnetometerRegisters(readings));
        context.fault(gyro ? "gyro-stalled" : "mag-stalled", () -> stalled = true, () -> stalled = false);
    }

    private final class GyroRegisters extends RegisterChip {
        private static final int CTRL_REG1_G = 0x10;
        private static final int ORIENT_CFG_G = 0x13;
        private static final int OUT_TEMP_L = 0x15;
        private static final int STATUS_REG = 0x17;
        private static final int OUT_X_L_G = 0x18;
        private static final int CTRL_REG8 = 0x22;

        private final World.Readings readings;

        GyroRegisters(World.Readings readings) {
            super(1);
            this.readings = readings;
            preset(0x0F, 0x68);
            preset(0x1E, 0x38);
            preset(0x1F, 0x38);
            preset(CTRL_REG8, 0x04);
        }

        @Override
        protected int registerAt(int first, int count) {
            return (stored(CTRL_REG8) & 0x04) != 0 ? first + count : first;
        }

        @Override
        protected int get(int register) {
            boolean on = stored(CTRL_REG1_G) >> 5 != 0;
            if (register == STATUS_REG) {
                return on && !stalled ? 0x02 : 0;
            } else if (register == OUT_TEMP_L || register == OUT_TEMP_L + 1) {
                return counts(readings.gyroCelsius() - 25, 1 / 16.0) >> (8 * (register - OUT_TEMP_L));
            } else if (register < OUT_X_L_G || register >= OUT_X_L_G + 6 || !on) {
                return stored(register);
            }
            int axis = (register - OUT_X_L_G) / 2;
            // The data sheet draws the gyro's x against the magnetometer's, whose axes are the right-handed ones.
            boolean reversed = (axis == 0) != ((stored(ORIENT_CFG_G) & (0x20 >> axis)) != 0);
            double degPerSec = Math.toDegrees(readings.rateRadPerSec()[axis]) * (reversed ? -1 : 1);
            return counts(degPerSec, DEG_PER_SEC_A_COUNT[stored(CTRL_REG1_G) >> 3 & 3]) >> (8 * (register % 2));
        }
    }

    private final class MagnetometerRegisters extends RegisterChip {
        private static final int OFFSET_X_REG_L_M = 0x05;
        private static final int CTRL_REG2_M = 0x21;
        private static final int CTRL_REG3_M = 0x22;
        private static final int STATUS_REG_M = 0x27;
        private static final int OUT_X_L_M = 0x28;

        private final World.Readings readings;

        MagnetometerRegisters(World.Readings readings) {
            super(1);
            this.readings = readings;
            preset(0x0F, 0x3D);
            preset(0x20, 0x10);
            preset(CTRL_REG3_M, 0x03);
        }

        @Override
        protected int registerAt(int first, int count) {
            return (first & 0x80) != 0 ? (first & 0x7F) + count : first;
        }

        @Override
        protected int get(int register) {
            boolean on = (stored(CTRL_REG3_M) & 3) == 0;
            if (register == STATUS_REG_M) {
                return on && !stalled ? 0x0F : 0;
            } else if (register < OUT_X_L_M || register >= OUT_X_L_M + 6 || !on) {
                return stored(register);
            }
            int axis = (register - OUT_X_L_M) / 2;
            int offset = stored(OFFSET_X_REG_L_M + 2 * axis) | stored(OFFSET_X_REG_L_M + 2 * axis + 1) << 8;
            int field = counts(readings.fieldTesla()[axis] * 1e4, GAUSS_A_COUNT[stored(CTRL_REG2_M) >> 5 & 3]);
            return (field - offset) >> (8 * (register % 2));
        }
    }
}
