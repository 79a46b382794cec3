package spindle.adcs;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Detumbler;
import spindle.adcs.internal.Inertia;

/**
 * The spacecraft, as far as its attitude goes.
 *
 * @param inertiaKgM2 the principal moments, about the body axes
 * @param wheelAxes each wheel's spin axis in body axes, of any length
 * @param maxDipoleAm2 the limit of the coil on each body axis; zero where there is none
 */
public record AdcsSettings(
        Vector3D inertiaKgM2, List<Vector3D> wheelAxes, Vector3D maxDipoleAm2, Tuning tuning, Sensors sensors) {
    /**
     * How hard the actuators work.
     *
     * @param bandwidthRadPerSec of the attitude loop; the gains follow from it and the inertia
     * @param detumbleGainNms k in the dipole k (w x B) / |B|^2
     * @param unloadShare the coils unload the wheels when the spacecraft holds this share of one wheel's capacity
     */
    public record Tuning(
            double bandwidthRadPerSec, double maxSlewRadPerSec, double detumbleGainNms, double unloadShare) {
        public Tuning {
            positive("the tuning", bandwidthRadPerSec, maxSlewRadPerSec, detumbleGainNms, unloadShare);
        }
    }

    /**
     * How good the sensors are once calibrated. Each error is a standard deviation on one axis, and noise is that of
     * one sample.
     *
     * @param gyroDrift a bound on the random walk of the gyro's bias, in rad/s per square root of a second
     * @param gyroToleranceRadPerSec a gyro that disagrees with the Sun or the field by more is distrusted
     * @param fieldBiasT a bound on what is left of the magnetometer's bias, which is then estimated; may be zero
     */
    public record Sensors(
            double gyroNoiseRadPerSec,
            double gyroBiasRadPerSec,
            double gyroDrift,
            double gyroToleranceRadPerSec,
            double fieldNoiseT,
            double fieldBiasT,
            double sunNoiseRad) {
        /** A good MEMS gyro, a magnetoresistive magnetometer and coarse Sun sensors. */
        public static final Sensors TYPICAL = new Sensors(
                Math.toRadians(0.02),
                Math.toRadians(0.2),
                Math.toRadians(2e-5),
                Math.toRadians(1),
                150e-9,
                300e-9,
                Math.toRadians(0.5));

        public Sensors {
            positive(
                    "each sensor error",
                    gyroNoiseRadPerSec,
                    gyroBiasRadPerSec,
                    gyroDrift,
                    gyroToleranceRadPerSec,
                    fieldNoiseT,
                    sunNoiseRad);
            if (!(fieldBiasT >= 0 && Double.isFinite(fieldBiasT))) {
                throw new IllegalArgumentException("the magnetometer's bias must be zero or more");
            }
        }
    }

    public AdcsSettings {
        positive("each moment of inertia", inertiaKgM2.toArray());
        wheelAxes.forEach(axis -> positive("the length of a wheel's axis", axis.getNorm()));
        wheelAxes = List.copyOf(wheelAxes);
        if (!Arrays.stream(maxDipoleAm2.toArray()).allMatch(limit -> limit >= 0 && Double.isFinite(limit))) {
            throw new IllegalArgumentException("each coil's limit must be zero or more");
        }
    }

    /** Returns settings for typical sensors and a low polar orbit. */
    public static AdcsSettings of(Vector3D inertiaKgM2, List<Vector3D> wheelAxes, Vector3D maxDipoleAm2) {
        double gain =
                Detumbler.gainNms(1.1e-3, Math.PI / 2, Inertia.of(inertiaKgM2).least());
        return new AdcsSettings(
                inertiaKgM2, wheelAxes, maxDipoleAm2, new Tuning(0.5, Math.toRadians(4), gain, 0.05), Sensors.TYPICAL);
    }

    private static void positive(String what, double... values) {
        for (double value : values) {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException(what + " must be above zero, not " + value);
            }
        }
    }
}
