package spindle.app;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The latest readings, calibrated and in body axes. One that is missing, stale, out of range or ignored is NaN. */
public interface Sensors {
    Vector3D rateRadPerSec();

    /** Returns the field at the magnetometer, that of the coils included. */
    Vector3D fieldT();

    /** Returns the field, if it has just been measured with every magnet off for 100 ms and the sensor's delay. */
    Vector3D quietFieldT();

    /** Returns the Sun's direction; NaN in the dark too. From bare cells, earthshine bends it by up to 10 degrees. */
    Vector3D sun();

    double batteryV();

    /** Returns the payload's temperature. */
    double temperatureC();
}
