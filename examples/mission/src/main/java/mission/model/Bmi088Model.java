package mission.model;

import java.util.Optional;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.World;

/** The registers of the BMI088's gyro. It shares no constant with the driver, so that a slip in either one shows. */
public final class Bmi088Model implements Model {
    private static final int CHIP_ID = 0x00;
    private static final int RATE_X_LSB = 0x02;
    private static final int RATE_Z_MSB = 0x07;
    private static final int RANGE = 0x0F;
    private static final int BANDWIDTH = 0x10;
    private static final int POWER_MODE = 0x11;

    @Override
    public Optional<String> driver() {
        return Optional.of("bmi088");
    }

    @Override
    public void install(ModelContext context) {
        World.Readings readings = context.world().measured();
        RegisterChip chip = new RegisterChip(1) {
            @Override
            protected int get(int register) {
                boolean suspended = stored(POWER_MODE) != 0;
                if (register < RATE_X_LSB || register > RATE_Z_MSB || suspended) {
                    return stored(register);
                }
                double rangeRadPerSec = Math.toRadians(2000 >> (stored(RANGE) & 0x07));
                int word = counts(readings.rateRadPerSec()[(register - RATE_X_LSB) / 2], rangeRadPerSec / 32768);
                return register % 2 == 0 ? word : word >> 8;
            }
        };
        chip.preset(CHIP_ID, 0x0F);
        chip.preset(BANDWIDTH, 0x80);
        context.onI2c(chip);
    }
}
