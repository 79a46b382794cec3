package spindle.board.internal.chip;

import static spindle.board.internal.chip.Registers.read16;
import static spindle.board.internal.chip.Registers.requireKept;
import static spindle.board.internal.chip.Registers.write16;

import java.io.IOException;
import java.util.Objects;
import spindle.board.I2cDevice;

/** The ADS1115 converter: four inputs against ground, up to 4.096 V, each converted when it is asked for. */
final class Ads1115 extends Chip {
    private static final int CONVERSION = 0;
    private static final int CONFIGURATION = 1;
    /* Written, it starts a conversion; read, it says that none is going on. */
    private static final int IDLE = 0x8000;
    /* AIN0 against ground, 4.096 V, single shot, 860 samples a second, no comparator. */
    private static final int SETTINGS = 0x43E3;
    private static final long CONVERSION_NANOS = 1_300_000;
    private static final int MOST_POLLS = 5;

    private final Board board;
    private final I2cDevice chip;

    Ads1115(Board board, I2cAddress address) {
        super("ADS1115 at " + address, address, board);
        this.board = board;
        chip = board.i2c(address);
    }

    @Override
    public void identify() throws IOException {
        ChipType.ADS1115.identify(chip);
    }

    @Override
    public void setUp() throws IOException {
        write16(chip, CONFIGURATION, SETTINGS);
    }

    /** Returns an input's voltage, or NaN if it is out of range. */
    double volts(int input) throws IOException {
        int settings = SETTINGS | Objects.checkIndex(input, 4) << 12;
        return use(() -> {
            write16(chip, CONFIGURATION, IDLE | settings);
            for (int poll = 0; poll < MOST_POLLS; poll++) {
                board.delay(CONVERSION_NANOS);
                int configuration = read16(chip, CONFIGURATION);
                requireKept((configuration & ~IDLE) == settings);
                if ((configuration & IDLE) != 0) {
                    int counts = (short) read16(chip, CONVERSION);
                    return counts == Short.MAX_VALUE ? Double.NaN : counts * 125e-6;
                }
            }
            throw new IOException("its conversion does not finish");
        });
    }
}
