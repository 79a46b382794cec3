package spindle.board.internal.chip;

import static spindle.board.internal.chip.Registers.read16;
import static spindle.board.internal.chip.Registers.requireKept;

import java.io.IOException;
import spindle.board.I2cDevice;
import spindle.board.InputPin;
import spindle.board.OutputPin;

/**
 * The PCA9539's sixteen lines; 0 to 7 are IO0_0 to IO0_7, and 8 to 15 are IO1_0 to IO1_7. A line is touched only when
 * it is set, so all others keep what an earlier program left them at.
 */
public final class Pca9539 extends Chip {
    public static final int LINES = 16;
    private static final int INPUT = 0;
    private static final int OUTPUT = 2;
    private static final int POLARITY = 4;
    private static final int DIRECTION = 6;

    private final I2cDevice chip;

    public Pca9539(Board board, I2cAddress address) {
        super("PCA9539 at " + address, address, board);
        chip = board.i2c(address);
    }

    @Override
    public void identify() throws IOException {
        ChipType.PCA9539.identify(chip);
    }

    public OutputPin output(int line) {
        return high -> set(1 << line, high ? 1 << line : 0);
    }

    public InputPin input(int line) {
        return () -> (levels() >> line & 1) != 0;
    }

    int levels() throws IOException {
        return use(() -> {
            int levels = ports(INPUT);
            requireKept(ports(POLARITY) == 0);
            return levels;
        });
    }

    /* The levels come first: a reset leaves them high, which would show as soon as a line became an output. */
    void set(int lines, int levels) throws IOException {
        use(() -> {
            change(OUTPUT, lines, levels);
            change(DIRECTION, lines, 0);
            if ((ports(INPUT) & lines) != levels) {
                throw new IOException("an output does not reach the level that was set; it may be shorted");
            }
            return true;
        });
    }

    private void change(int register, int lines, int bits) throws IOException {
        int before = ports(register);
        int after = (before & ~lines) | bits;
        if (after != before) {
            chip.writeRegisters(register, after, after >> 8);
            requireKept(ports(register) == after);
        }
    }

    private int ports(int register) throws IOException {
        return Integer.reverseBytes(read16(chip, register)) >>> 16;
    }
}
