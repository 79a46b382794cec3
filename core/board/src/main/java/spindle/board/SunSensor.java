package spindle.board;

import java.io.IOException;

/** The device of the table {@code [sun_sensor]}. Spindle turns its readings into body axes by the key {@code axes}. */
public interface SunSensor extends AttitudeSensor {
    /** Puts the unit vector to the Sun into the array, or NaN if the sensor does not see the Sun. */
    void readDirection(double[] into) throws IOException;
}
