package spindle.adcs.internal;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The magnetic laws. Each gives the dipole m = k (v x B) / |B|^2, whose torque m x B opposes v across the field. */
public final class Detumbler {
    private Detumbler() {}

    /** Returns k = 2 n (1 + sin i) Jmin, after Avanzini and Giulietti. */
    public static double gainNms(double orbitRateRadPerSec, double inclinationRad, double leastInertiaKgM2) {
        return 2 * orbitRateRadPerSec * (1 + StrictMath.sin(inclinationRad)) * leastInertiaKgM2;
    }

    /** Opposes a rate. Clipping each coil by itself is faster than scaling the vector, and still only takes energy out. */
    public static Vector3D slow(Vector3D rateRadPerSec, Vector3D fieldT, double gainNms, Vector3D mostAm2) {
        Vector3D dipole = against(rateRadPerSec, fieldT, gainNms);
        return new Vector3D(
                clip(dipole.getX(), mostAm2.getX()),
                clip(dipole.getY(), mostAm2.getY()),
                clip(dipole.getZ(), mostAm2.getZ()));
    }

    /** Opposes a momentum. The dipole is scaled as a whole, so that the torque keeps its direction. */
    public static Vector3D unload(Vector3D momentumNms, Vector3D fieldT, double gainPerSec, Vector3D mostAm2) {
        double[] dipole = against(momentumNms, fieldT, gainPerSec).toArray();
        double[] most = mostAm2.toArray();
        double excess = 1;
        for (int i = 0; i < 3; i++) {
            dipole[i] = most[i] == 0 ? 0 : dipole[i];
            excess = most[i] == 0 ? excess : Math.max(excess, Math.abs(dipole[i]) / most[i]);
        }
        return new Vector3D(1 / excess, new Vector3D(dipole));
    }

    private static Vector3D against(Vector3D vector, Vector3D fieldT, double gain) {
        Vector3D dipole = vector.crossProduct(fieldT).scalarMultiply(gain / fieldT.getNormSq());
        return dipole.isNaN() || dipole.isInfinite() ? Vector3D.ZERO : dipole;
    }

    private static double clip(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
