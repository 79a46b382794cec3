package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;

/**
 * Follows the estimate without its jitter, to give the attitude at which the measurements' Jacobians are taken.
 *
 * <p>In steady pointing, an error of the attitude and an error of a sensor's gain look alike for minutes. Jacobians that
 * jitter with the estimate would seem to tell them apart, and the filter would grow sure of wrong values.
 */
final class SmoothAttitude {
    /* The three poles of the loop. */
    private static final double POLE_PER_SEC = 0.03;
    private static final double MOST_LAG_RAD = Math.toRadians(1);
    /* A body that turns faster than this shows more in real motion than jitter can hide. */
    private static final double STEADY_RAD_PER_SEC = Math.toRadians(0.6);

    private Rotation attitude = Rotation.IDENTITY;
    private Vector3D rate = Vector3D.ZERO;
    private Vector3D lag = Vector3D.ZERO;

    Rotation attitude() {
        return attitude;
    }

    void reset(Rotation estimate) {
        attitude = estimate;
        lag = Vector3D.ZERO;
    }

    void follow(Rotation estimate, Vector3D measuredRate, double seconds) {
        attitude = Attitudes.after(attitude, rate.add(POLE_PER_SEC, lag), seconds);
        Vector3D error = Attitudes.errorRad(attitude, estimate);
        if (measuredRate.getNorm() > STEADY_RAD_PER_SEC || !(error.getNorm() < 2 * MOST_LAG_RAD)) {
            reset(estimate);
            rate = Vector3D.ZERO;
        } else if (error.getNorm() > MOST_LAG_RAD) {
            /* It has fallen behind a slow turn, so it jumps ahead and speeds up. */
            reset(estimate);
            rate = rate.add(POLE_PER_SEC / 2, error);
        } else {
            lag = lag.add(3 * POLE_PER_SEC * seconds, error.subtract(lag));
            rate = rate.add(POLE_PER_SEC * POLE_PER_SEC / 3 * seconds, lag);
        }
    }
}
