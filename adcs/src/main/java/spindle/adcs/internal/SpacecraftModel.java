package spindle.adcs.internal;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.AdcsSettings;

/**
 * All that the ADCS is told of the spacecraft.
 *
 * @param wheelAxes unit vectors
 * @param maxDipoleAm2 the limit of the coil on each body axis; zero where there is none
 * @param calibrationSeconds for how long pointing may at first be interrupted to calibrate the magnetometer
 */
public record SpacecraftModel(
        Inertia inertia,
        List<Vector3D> wheelAxes,
        Vector3D maxDipoleAm2,
        AdcsSettings.Tuning tuning,
        PointingAxes pointing,
        SensorModel sensors,
        double calibrationSeconds) {
    public static SpacecraftModel of(AdcsSettings settings) {
        return new SpacecraftModel(
                Inertia.of(settings.inertiaKgM2()),
                settings.wheelAxes().stream().map(Vector3D::normalize).toList(),
                settings.maxDipoleAm2(),
                settings.tuning(),
                PointingAxes.USUAL,
                SensorModel.of(settings.sensors()),
                0);
    }
}
