package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The body's rate from the magnetometer alone. The field's path shows the rate across the field, which is B-dot, and
 * the bend in that path shows the rate along it.
 */
final class FieldRate {
    private static final double LEAST_GAP_SECONDS = 0.35;
    private static final double MOST_GAP_SECONDS = 1.6;
    /* An arc of this many times the noise shows its bend well. A shorter one is averaged with those before. */
    private static final double CLEAR_ARC = 50;
    private static final double LEAST_ARC = 5;
    private static final double FADE = 0.05;

    private Vector3D last = Vector3D.NaN;
    private double lastSeconds = Double.NaN;
    private Vector3D lastPole = Vector3D.NaN;
    private double lastGap;
    private double along;
    private Vector3D rate = Vector3D.NaN;

    void add(double seconds, Vector3D fieldT, double noiseT) {
        double gap = seconds - lastSeconds;
        if (fieldT.isNaN() || gap < LEAST_GAP_SECONDS) {
            return;
        }
        Vector3D unit = fieldT.normalize();
        Vector3D pole = gap < MOST_GAP_SECONDS ? unit.crossProduct(last) : Vector3D.NaN;
        double arc = Math.min(pole.getNorm(), lastPole.getNorm()) * fieldT.getNorm() / noiseT;
        if (arc > LEAST_ARC) {
            double bend = StrictMath.atan2(pole.crossProduct(lastPole).dotProduct(last), pole.dotProduct(lastPole));
            along += Math.min(1, arc * arc / (CLEAR_ARC * CLEAR_ARC)) * (2 * bend / (gap + lastGap) - along);
        } else {
            along -= FADE * along;
        }
        if (pole.getNorm() > 0) {
            rate = new Vector3D(
                    Vector3D.angle(unit, last) / gap,
                    pole.normalize(),
                    along,
                    unit.add(last).normalize());
        } else {
            rate = pole;
        }
        last = unit;
        lastSeconds = seconds;
        lastPole = pole;
        lastGap = gap;
    }

    /** Returns NaN without two recent samples. */
    Vector3D rateRadPerSec(double seconds) {
        return seconds - lastSeconds < MOST_GAP_SECONDS ? rate : Vector3D.NaN;
    }
}
