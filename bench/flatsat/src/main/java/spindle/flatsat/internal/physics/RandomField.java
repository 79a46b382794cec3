package spindle.flatsat.internal.physics;

import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;

/** A smooth random function of a place on the unit sphere, with a mean square of one: a sum of plane waves. */
final class RandomField {
    private final Vector3D[] waves;
    private final double[] phases;

    /** A wave number is about the degree of a spherical harmonic that varies as fast. */
    RandomField(SplittableRandom random, int count, double leastWaveNumber, double mostWaveNumber) {
        waves = new Vector3D[count];
        phases = new double[count];
        for (int i = 0; i < count; i++) {
            double number = leastWaveNumber * StrictMath.pow(mostWaveNumber / leastWaveNumber, random.nextDouble());
            waves[i] = Draw.direction(random).scalarMultiply(number);
            phases[i] = random.nextDouble(2 * Math.PI);
        }
    }

    double at(Vector3D place) {
        double sum = 0;
        for (int i = 0; i < waves.length; i++) {
            Vector3D k = waves[i];
            sum += FastMath.sin(
                    k.getX() * place.getX() + k.getY() * place.getY() + k.getZ() * place.getZ() + phases[i]);
        }
        return sum * Math.sqrt(2.0 / waves.length);
    }
}
