package spindle.adcs.internal;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What a test has shown of one actuator. */
public enum Finding {
    GOOD,
    DEAD,
    REVERSED,
    /** It acts as another of its kind should. */
    SWAPPED,
    /** The sensors were invalid, or the body turned too fast to tell. */
    UNKNOWN;

    /**
     * Judges what one actuator did against the direction in which each of its kind should act.
     *
     * @param least anything smaller is no effect
     * @param doubt how wrong the observation may be
     */
    static Finding of(Vector3D seen, List<Vector3D> expected, int own, double least, double doubt) {
        if (!(doubt < Math.max(least, seen.getNorm() / 2)) || seen.isNaN()) {
            return UNKNOWN;
        }
        if (seen.getNorm() < least + doubt) {
            return DEAD;
        }
        double along = seen.dotProduct(expected.get(own).normalize());
        for (Vector3D other : expected) {
            // The margin lets two actuators share a direction.
            if (Math.abs(seen.dotProduct(other.normalize())) > 1.01 * Math.abs(along)) {
                return SWAPPED;
            }
        }
        return along > 0 ? GOOD : REVERSED;
    }
}
