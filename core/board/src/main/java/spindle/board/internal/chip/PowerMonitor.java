package spindle.board.internal.chip;

import java.io.IOException;
import java.util.function.LongSupplier;
import spindle.board.internal.ScalarSensor;

/**
 * An INA219 or INA226. The current is worked out from the shunt's voltage, because the chip's own figure reads zero
 * after a reset until its calibration is written again.
 */
public final class PowerMonitor extends Chip implements ScalarSensor {
    /** Which of the two. */
    public enum Model {
        /** Set to 32 V and 320 mV, with the mean of 16 bus samples. */
        INA219(0x3E1F, 10e-6, 32_000),
        /** Set to the mean of 16 samples of 1.1 ms. */
        INA226(0x4527, 2.5e-6, 32_767);

        private final int settings;
        private final double shuntUnitV;
        private final int shuntFull;

        Model(int settings, double shuntUnitV, int shuntFull) {
            this.settings = settings;
            this.shuntUnitV = shuntUnitV;
            this.shuntFull = shuntFull;
        }
    }

    private static final int CONFIGURATION = 0;
    private static final int SHUNT = 1;
    private static final int BUS = 2;
    private static final int MANUFACTURER = 0xFE;
    private static final int DIE = 0xFF;

    private final Model model;
    private volatile double shuntV = Double.NaN;

    public PowerMonitor(Model model, Board board, I2cAddress address, LongSupplier clock) {
        super(model.name(), board, address, clock);
        this.model = model;
    }

    @Override
    public void identify() throws IOException {
        if (model == Model.INA226) {
            requireIdentity("the manufacturer ID", read16(MANUFACTURER), 0x5449);
            requireIdentity("the device ID", read16(DIE) >> 4, 0x226);
        } else {
            /* It has no ID, but some bits are always zero. An INA226 has the second of them set. */
            requireIdentity("the top of the configuration", read16(CONFIGURATION) >> 14, 0);
            requireIdentity("the spare bit of the bus voltage", read16(BUS) & 0x04, 0);
        }
    }

    @Override
    void setUp() throws IOException {
        write16(CONFIGURATION, model.settings);
    }

    @Override
    long settlingNanos() {
        return 50 * MILLISECOND;
    }

    /** Returns the bus voltage. */
    @Override
    public double read() throws IOException {
        try {
            return use(this::measure);
        } catch (IOException e) {
            shuntV = Double.NaN;
            throw e;
        }
    }

    /** Returns the shunt's voltage at the last reading; NaN if that failed or was out of range. It never blocks. */
    public double shuntV() {
        return shuntV;
    }

    private double measure() throws IOException {
        int bus = read16(BUS);
        int shunt = (short) read16(SHUNT);
        requireKept(read16(CONFIGURATION) == model.settings);

        shuntV = Math.abs(shunt) >= model.shuntFull ? Double.NaN : shunt * model.shuntUnitV;
        return model == Model.INA226 ? bus * 1.25e-3 : (bus >> 3) * 4e-3;
    }
}
