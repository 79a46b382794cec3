package spindle.board.internal.chip;

import java.io.IOException;
import java.util.function.LongSupplier;
import spindle.board.internal.ScalarSensor;

/** The TMP117 thermometer, in degrees Celsius. */
public final class Tmp117 extends Chip implements ScalarSensor {
    private static final int RESULT = 0;
    private static final int CONFIGURATION = 1;
    private static final int DEVICE_ID = 0x0F;
    /* Continuous conversion, the mean of 8 samples each 125 ms. */
    private static final int SETTINGS = 0x00A0;
    private static final int SETTINGS_MASK = 0x0FFC;
    private static final int DATA_READY = 0x2000;
    private static final int NO_RESULT_YET = 0x8000;

    public Tmp117(Board board, I2cAddress address, LongSupplier clock) {
        super("TMP117", board, address, clock);
    }

    /* The top four bits are the revision. */
    @Override
    public void identify() throws IOException {
        requireIdentity("the device ID", read16(DEVICE_ID) & 0x0FFF, 0x117);
    }

    @Override
    void setUp() throws IOException {
        write16(CONFIGURATION, SETTINGS);
    }

    @Override
    long settlingNanos() {
        return 180 * MILLISECOND;
    }

    @Override
    public double read() throws IOException {
        return use(() -> {
            /* This comes first, because reading the result clears the flag. */
            int configuration = read16(CONFIGURATION);
            requireKept((configuration & SETTINGS_MASK) == SETTINGS);
            requireLife((configuration & DATA_READY) != 0);
            int result = read16(RESULT);
            return result == NO_RESULT_YET ? Double.NaN : (short) result / 128.0;
        });
    }
}
