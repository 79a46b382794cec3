package spindle.board;

import java.io.IOException;

/** The device of the table {@code [thermometer]}. */
public interface Thermometer extends Peripheral {
    /** Returns the payload's temperature, or NaN if the chip has no valid result. */
    double readCelsius() throws IOException;
}
