package spindle.board.internal.chip;

import java.io.IOException;
import spindle.board.OutputPin;
import spindle.board.internal.ReleaseBus;

/** Release sensors on a PCA9539's port 0, high when released, and burn wires on its port 1, which burn when high. */
public final class ExpanderRelease implements ReleaseBus {
    private final Pca9539 chip;
    private final OutputPin reset;
    private final int items;

    /** The pin is the chip's RESET, which makes every line an input while it is low. */
    public ExpanderRelease(Pca9539 chip, OutputPin reset, int itemCount) {
        this.chip = chip;
        this.reset = reset;
        items = (1 << itemCount) - 1;
    }

    /** Lets the chip out of reset, which by itself burns nothing. */
    public void wake() throws IOException {
        reset.set(true);
    }

    @Override
    public void burn(int mask) throws IOException {
        wake();
        chip.set(items << 8, (mask & items) << 8);
    }

    @Override
    public int sense() throws IOException {
        wake();
        return chip.levels() & items;
    }

    /** Leaves the chip in reset until its next use. */
    @Override
    public void reset() throws IOException {
        reset.set(false);
        chip.forget();
    }
}
