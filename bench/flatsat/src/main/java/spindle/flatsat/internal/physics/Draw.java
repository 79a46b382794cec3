package spindle.flatsat.internal.physics;

import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Random vectors. */
final class Draw {
    private Draw() {}

    static Vector3D gaussian(SplittableRandom random) {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    static Vector3D direction(SplittableRandom random) {
        return gaussian(random).normalize();
    }

    static Vector3D signs(SplittableRandom random) {
        return new Vector3D(
                random.nextBoolean() ? 1 : -1, random.nextBoolean() ? 1 : -1, random.nextBoolean() ? 1 : -1);
    }

    static Quaternion tilt(SplittableRandom random, double angleRad) {
        return Quaternion.turn(direction(random).scalarMultiply(angleRad));
    }

    /** Returns a vector with each component changed by its own share. */
    static Vector3D stretched(Vector3D v, Vector3D shares) {
        return new Vector3D(
                v.getX() * (1 + shares.getX()), v.getY() * (1 + shares.getY()), v.getZ() * (1 + shares.getZ()));
    }
}
