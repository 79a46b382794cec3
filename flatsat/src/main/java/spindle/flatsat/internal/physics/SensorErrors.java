package spindle.flatsat.internal.physics;

import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What the sensors add to the truth, drawn from a seed. */
final class SensorErrors {
    private static final double GYRO_NOISE = Math.toRadians(0.02);
    private static final double MAG_NOISE_T = 150e-9;
    private static final double SUN_NOISE_RAD = Math.toRadians(0.5);
    /** The field at the magnetometer for each A m2 of the coils. */
    private static final double COIL_COUPLING_T = 20e-6;

    private final SplittableRandom random;

    SensorErrors(SplittableRandom random) {
        this.random = random;
    }

    Vector3D gyro(Vector3D rateRadPerSec) {
        return rateRadPerSec.add(GYRO_NOISE, gaussian());
    }

    Vector3D magnetometer(Vector3D fieldT, Vector3D coilsAm2) {
        return new Vector3D(1, fieldT, COIL_COUPLING_T, coilsAm2, MAG_NOISE_T, gaussian());
    }

    Vector3D sun(Vector3D direction) {
        return direction.add(SUN_NOISE_RAD, gaussian()).normalize();
    }

    private Vector3D gaussian() {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }
}
