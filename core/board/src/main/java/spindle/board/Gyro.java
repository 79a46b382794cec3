package spindle.board;

import java.io.IOException;

/** The device of the table {@code [gyro]}. Spindle turns its readings into body axes by the key {@code axes}. */
public interface Gyro extends AttitudeSensor {
    /** Puts the rate about the chip's right-handed x, y and z into the array. A saturated axis is NaN. */
    void readRadPerSec(double[] into) throws IOException;
}
