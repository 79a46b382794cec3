package spindle.board;

import java.io.IOException;

/** A digital input, such as a GPIO line. */
@FunctionalInterface
public interface InputPin {
    /** Returns whether the line is asserted. Which level that means is the pin's own setting. */
    boolean get() throws IOException;
}
