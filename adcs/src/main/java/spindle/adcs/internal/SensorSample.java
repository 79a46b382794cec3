package spindle.adcs.internal;

import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Readings;

/**
 * One sample of every attitude sensor, in body axes. What is missing is NaN or empty.
 *
 * @param seconds when it was taken, on any clock that does not jump
 * @param fieldT with whatever the spacecraft's own magnets add
 * @param quiet false if a magnet is known to have disturbed the field
 * @param sun the Sun's direction; from bare cells, earthshine pulls it by up to 10 degrees
 * @param cells each bare cell's output, as a share of that in full Sun
 * @param tracker the star tracker's new solution, from body axes to TEME
 */
public record SensorSample(
        double seconds,
        Vector3D rateRadPerSec,
        Vector3D fieldT,
        boolean quiet,
        Vector3D sun,
        List<Double> cells,
        double gyroCelsius,
        double magnetometerCelsius,
        Optional<Rotation> tracker) {
    public static SensorSample of(Readings readings) {
        return new SensorSample(
                readings.seconds(),
                readings.rateRadPerSec(),
                readings.fieldT(),
                true,
                readings.sun(),
                List.of(),
                Double.NaN,
                Double.NaN,
                Optional.empty());
    }
}
