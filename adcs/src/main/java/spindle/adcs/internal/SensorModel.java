package spindle.adcs.internal;

import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.AdcsSettings;

/**
 * What may be wrong with the sensors after their fixed calibration. Each figure is a standard deviation on one axis, and
 * noise is that of one sample. The filter estimates each of the other errors, unless its size is zero.
 *
 * @param tracker empty if there is no star tracker
 */
public record SensorModel(GyroErrors gyro, FieldErrors field, SunErrors sun, Optional<TrackerErrors> tracker) {
    /**
     * The gyro's errors, in rad/s.
     *
     * @param drift the random walk of the bias in one second
     * @param tolerance a gyro that disagrees with the Sun or the field by more is distrusted
     * @param scale a share of the rate
     */
    public record GyroErrors(
            double noise,
            double bias,
            double drift,
            double tolerance,
            double biasPerC,
            double scale,
            double delaySeconds) {}

    /**
     * The magnetometer's errors, in tesla.
     *
     * @param panelBias the field of the solar panels' current
     * @param scale a share of the field, which differs from axis to axis
     */
    public record FieldErrors(
            double noise,
            double bias,
            double biasPerC,
            double panelBias,
            double scale,
            double alignmentRad,
            double delaySeconds) {}

    /**
     * The Sun sensor's errors.
     *
     * @param cells the unit normal of each bare cell; empty for a sensor that gives only a direction
     * @param cellNoise a share of a cell's output in full Sun
     */
    public record SunErrors(
            double noiseRad, List<Vector3D> cells, double cellNoise, double cellGain, double delaySeconds) {}

    /**
     * The star tracker's errors.
     *
     * @param boresight where it looks, in body axes; the roll is the turn about that
     * @param alignmentRad an error that no other sensor can show, so it only adds to the reported uncertainty
     */
    public record TrackerErrors(
            Vector3D boresight, double noiseRad, double rollNoiseRad, double alignmentRad, double delaySeconds) {}

    /** Returns the model of sensors that are calibrated, on time, and steady with temperature. */
    public static SensorModel of(AdcsSettings.Sensors calibrated) {
        return new SensorModel(
                new GyroErrors(
                        calibrated.gyroNoiseRadPerSec(),
                        calibrated.gyroBiasRadPerSec(),
                        calibrated.gyroDrift(),
                        calibrated.gyroToleranceRadPerSec(),
                        0,
                        0,
                        0),
                new FieldErrors(calibrated.fieldNoiseT(), calibrated.fieldBiasT(), 0, 0, 0, 0, 0),
                new SunErrors(calibrated.sunNoiseRad(), List.of(), 0, 0, 0),
                Optional.empty());
    }
}
