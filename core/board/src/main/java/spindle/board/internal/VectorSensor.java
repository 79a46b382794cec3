package spindle.board.internal;

import java.io.IOException;

/** A three-axis sensor, such as a gyro or a magnetometer. */
@FunctionalInterface
public interface VectorSensor {
    /** Puts x, y and z, in SI units, into the array. */
    void read(double[] into) throws IOException;

    /** Writes the sensor's settings again, in case an upset has changed them. */
    default void refresh() throws IOException {}
}
