package spindle.board.internal;

import java.io.IOException;

/** A sensor that gives several numbers: three axes, an output for each Sun cell, or a quaternion. */
@FunctionalInterface
public interface VectorSensor {
    /** Puts them, in SI units, into the array. */
    void read(double[] into) throws IOException;

    /** Returns the chip's own temperature, or NaN. */
    default double celsius() throws IOException {
        return Double.NaN;
    }

    /** Writes the sensor's settings again, in case an upset has changed them. */
    default void refresh() throws IOException {}
}
