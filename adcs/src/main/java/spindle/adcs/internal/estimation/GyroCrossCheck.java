package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** One vector that is nearly fixed in space, carried along by the gyro and drawn slowly toward its measurements. */
final class GyroCrossCheck {
    /** A gyro that is wrong by some rate leaves the carried vector behind by that rate times this. */
    static final double LAG_SECONDS = 3;

    private static final double FRESH_SECONDS = 0.15;

    private Vector3D carried = Vector3D.NaN;
    private Vector3D miss = Vector3D.ZERO;
    private boolean jumped;
    private boolean objected;
    private double seenSeconds = Double.NaN;
    private Vector3D seen = Vector3D.NaN;
    private double changedSeconds = Double.NaN;
    private double objectedSeconds = Double.NEGATIVE_INFINITY;
    double doubtedUntil = Double.NEGATIVE_INFINITY;

    void forget() {
        seenSeconds = Double.NaN;
    }

    void turn(Rotation step) {
        carried = step.applyTo(carried);
    }

    /** Takes a measurement, and returns whether it is too far from where the gyro has it. It then starts anew from it. */
    boolean objects(double seconds, Vector3D measured, double allowedRad) {
        if (measured.isNaN()) {
            return false;
        }
        Vector3D unit = measured.normalize();
        double gap = seconds - seenSeconds;
        seenSeconds = seconds;
        changedSeconds = measured.equals(seen) ? changedSeconds : seconds;
        seen = measured;
        double before = miss.getNorm();
        miss = gap < LAG_SECONDS ? unit.subtract(carried) : Vector3D.ZERO;
        boolean objects = miss.getNorm() > allowedRad;
        jumped = !objected && miss.getNorm() - before > allowedRad;
        objected = objects;
        carried = objects || !(gap < LAG_SECONDS)
                ? unit
                : carried.add(gap / LAG_SECONDS, miss).normalize();
        objectedSeconds = objects ? seconds : objectedSeconds;
        return objects;
    }

    /**
     * Returns whether the last objection came all at once, after a sample that agreed. A gyro that is wrong enough to
     * cause that is objected to again at the next sample, so a jump alone says nothing against it.
     */
    boolean jumped() {
        return jumped;
    }

    /**
     * Returns whether this vector shows that another's miss is its own fault. A wrong gyro moves both alike, so it
     * cannot change the angle between them.
     */
    boolean contradicts(GyroCrossCheck other, double seconds) {
        Vector3D normal = other.carried.crossProduct(carried);
        Vector3D toward = normal.crossProduct(other.carried);
        double size = other.miss.getNorm();
        return speaks(seconds)
                && seconds - objectedSeconds > 2 * LAG_SECONDS
                && miss.getNorm() < size / 4
                && Math.abs(other.miss.dotProduct(toward)) > size / 2 * toward.getNorm();
    }

    /** Returns whether the measurement has stayed the same to the bit for longer than any sensor takes to sample. */
    boolean stuck(double seconds) {
        return seconds - changedSeconds > LAG_SECONDS / 2;
    }

    /** Returns whether it is in view. A sensor that is stuck would back a gyro that is, so it has no say. */
    boolean speaks(double seconds) {
        return seconds - seenSeconds < FRESH_SECONDS && seconds - changedSeconds < LAG_SECONDS;
    }
}
