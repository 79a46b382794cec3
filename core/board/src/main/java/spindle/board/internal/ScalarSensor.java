package spindle.board.internal;

import java.io.IOException;

/** A sensor of one number, such as a battery monitor or a thermometer. */
@FunctionalInterface
public interface ScalarSensor {
    double read() throws IOException;
}
