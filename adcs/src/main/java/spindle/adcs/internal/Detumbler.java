package spindle.adcs.internal;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The five-step magnetic detumbling law: dipole m = k (w x B) / |B|^2.
 *
 * <p>Step 1 takes the measured field. Steps 2 to 4 turn it by the body's rotation, since the coils now swamp the
 * magnetometer. Step 5 switches the coils off for the next measurement.
 */
public final class Detumbler {
    public static final double STEP_SECONDS = 0.2;
    private static final int STEPS = 5;

    private final double gainNms;
    private final Vector3D dipoleLimitAm2;
    private Vector3D fieldBody = Vector3D.NaN;
    private int step;

    public Detumbler(double gainNms, Vector3D dipoleLimitAm2) {
        this.gainNms = gainNms;
        this.dipoleLimitAm2 = dipoleLimitAm2;
    }

    /** Returns k = 2 n (1 + sin i) Jmin, after Avanzini and Giulietti. */
    public static double gainNms(double orbitRateRadPerSec, double inclinationRad, double leastInertiaKgM2) {
        return 2 * orbitRateRadPerSec * (1 + StrictMath.sin(inclinationRad)) * leastInertiaKgM2;
    }

    /**
     * Returns the dipole for the next 200 ms.
     *
     * @param quietFieldBody the field in tesla, if it was measured with the coils off, and otherwise NaN
     */
    public Vector3D step(Vector3D rateRadPerSec, Vector3D quietFieldBody) {
        fieldBody = step == 0 ? quietFieldBody : Attitudes.seenAfter(fieldBody, rateRadPerSec, STEP_SECONDS);
        Vector3D dipole = rateRadPerSec.crossProduct(fieldBody).scalarMultiply(gainNms / fieldBody.getNormSq());
        if (dipole.isNaN() || dipole.isInfinite() || step == STEPS - 1) {
            step = 0;
            return Vector3D.ZERO;
        }
        step++;
        // Clipping each coil by itself detumbles faster than scaling the vector, and still only takes energy out.
        return new Vector3D(
                clip(dipole.getX(), dipoleLimitAm2.getX()),
                clip(dipole.getY(), dipoleLimitAm2.getY()),
                clip(dipole.getZ(), dipoleLimitAm2.getZ()));
    }

    private static double clip(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
