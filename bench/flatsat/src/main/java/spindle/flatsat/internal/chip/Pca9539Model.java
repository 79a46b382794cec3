package spindle.flatsat.internal.chip;

import java.io.IOException;
import java.util.stream.IntStream;
import spindle.flatsat.RegisterChip;

/** The PCA9539's sixteen lines, and its reset pin. */
public final class Pca9539Model extends RegisterChip {
    /** What the lines lead to, with a bit for each. */
    public interface Pins {
        /** Takes the lines that are outputs, and their levels. If it throws, the chip refuses the write. */
        void drive(int outputs, int levels) throws IOException;

        /** Returns the levels that come from outside. */
        int sense() throws IOException;

        /** Every line has become an input. */
        void reset();
    }

    private static final int OUTPUT = 2;
    private static final int POLARITY = 4;
    private static final int CONFIGURATION = 6;

    private final Pins pins;
    private boolean held;

    public Pca9539Model(Pins pins) {
        super(1);
        this.pins = pins;
        IntStream.of(OUTPUT, OUTPUT + 1, CONFIGURATION, CONFIGURATION + 1).forEach(register -> preset(register, 0xFF));
    }

    /** Follows the level of RESET. */
    public void resetPin(boolean high) {
        held = !high;
        if (held) {
            reset();
        }
    }

    /** Returns whether RESET is low, so that the chip does not answer. */
    public boolean inReset() {
        return held;
    }

    @Override
    public void reset() {
        super.reset();
        pins.reset();
    }

    /* A transfer goes to and fro within one pair of registers. */
    @Override
    protected int registerAt(int first, int count) {
        return first ^ (count & 1);
    }

    @Override
    protected int get(int register) throws IOException {
        if (register >= OUTPUT) {
            return stored(register);
        }
        int inputs = pair(CONFIGURATION);
        return (((pair(OUTPUT) & ~inputs) | (pins.sense() & inputs)) ^ pair(POLARITY)) >> (8 * register);
    }

    @Override
    protected void set(int register, int value) throws IOException {
        int before = stored(register);
        super.set(register, value);
        try {
            pins.drive(~pair(CONFIGURATION) & 0xFFFF, pair(OUTPUT));
        } catch (IOException e) {
            super.set(register, before);
            throw e;
        }
    }

    private int pair(int register) {
        return stored(register) | stored(register + 1) << 8;
    }
}
