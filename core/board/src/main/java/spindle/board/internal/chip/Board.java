package spindle.board.internal.chip;

import spindle.board.InputPin;
import spindle.board.OutputPin;

/** A computer's GPIO lines and I2C buses. Each is claimed at its first use, and again if that has failed. */
public interface Board {
    /** Returns a line that is high when asserted. It is claimed at the first level asked for, with no other before. */
    OutputPin output(int gpio);

    /** Returns a line that is asserted when high. */
    InputPin input(int gpio, boolean pullUp);

    Registers registers(I2cAddress address);
}
