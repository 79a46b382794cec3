package spindle.board;

import java.io.IOException;

/** The device of the table {@code [magnetometer]}. Spindle turns its readings into body axes by the key {@code axes}. */
public interface Magnetometer extends AttitudeSensor {
    /** Puts the field along the chip's right-handed x, y and z into the array. A saturated axis is NaN. */
    void readTesla(double[] into) throws IOException;
}
