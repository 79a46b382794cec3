package spindle.flatsat.internal.chip;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import spindle.flatsat.RegisterChip;

/** The PCA9685's sixteen PWM outputs, and its output-enable pin, which a resistor pulls up. */
public final class Pca9685Model extends RegisterChip {
    private static final int MODE1 = 0;
    private static final int MODE2 = 1;
    private static final int LED0_ON_L = 6;
    private static final int ALL_LED_ON_L = 0xFA;
    private static final int PRE_SCALE = 0xFE;
    private static final int SLEEP = 0x10;
    private static final int FULL = 0x1000;

    private final Consumer<Pca9685Model> changed;
    private boolean disabled = true;

    /** The listener is told whenever the outputs may have changed. */
    public Pca9685Model(Consumer<Pca9685Model> changed) {
        super(1);
        this.changed = changed;
        int[] first = {0x11, 0x04, 0xE2, 0xE4, 0xE8, 0xE0};
        IntStream.range(0, first.length).forEach(register -> preset(register, first[register]));
        IntStream.range(0, 16).forEach(channel -> preset(LED0_ON_L + 4 * channel + 3, FULL >> 8));
        preset(PRE_SCALE, 0x1E);
    }

    /** Follows the level of OE. */
    public void outputEnable(boolean high) {
        if (disabled != high) {
            disabled = high;
            changed.accept(this);
        }
    }

    /** Returns the share of the time for which an output is high. */
    public double duty(int channel) {
        if (disabled) {
            return stored(MODE2) & 1;
        }
        int on = word(LED0_ON_L + 4 * channel);
        int off = word(LED0_ON_L + 4 * channel + 2);
        double duty = (stored(MODE1) & SLEEP) != 0 || (off & FULL) != 0
                ? 0
                : (on & FULL) != 0 ? 1 : Math.floorMod(off - on, 4096) / 4096.0;
        return (stored(MODE2) & 0x10) != 0 ? 1 - duty : duty;
    }

    /* The outputs change at the stop condition. */
    @Override
    public void write(byte... bytes) throws IOException {
        super.write(bytes);
        if (bytes.length > 1) {
            changed.accept(this);
        }
    }

    @Override
    public void reset() {
        super.reset();
        changed.accept(this);
    }

    @Override
    protected int registerAt(int first, int count) {
        return (stored(MODE1) & 0x20) != 0 ? first + count : first;
    }

    @Override
    protected void set(int register, int value) throws IOException {
        if (register >= ALL_LED_ON_L && register < PRE_SCALE) {
            for (int channel = 0; channel < 16; channel++) {
                super.set(LED0_ON_L + 4 * channel + register - ALL_LED_ON_L, value);
            }
        } else if (register != PRE_SCALE || (stored(MODE1) & SLEEP) != 0) {
            super.set(register, value);
        }
    }

    private int word(int register) {
        return stored(register) | stored(register + 1) << 8;
    }
}
