package spindle.board;

import java.io.IOException;

/** A digital output, such as a GPIO line. */
@FunctionalInterface
public interface OutputPin {
    /** Asserts the line, or releases it. Which level that means is the pin's own setting. */
    void set(boolean asserted) throws IOException;
}
