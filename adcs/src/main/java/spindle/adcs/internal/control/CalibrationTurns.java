package spindle.adcs.internal.control;

import spindle.adcs.Adcs;
import spindle.adcs.internal.estimation.Estimator;

/**
 * Decides when to leave an attitude for a few minutes, to calibrate the magnetometer.
 *
 * <p>At nadir the field stays near one plane of the body, so a bias across that plane looks like an error of attitude.
 * A turn about each axis shows it. A second turn, when the chip is warmer or colder, shows how it changes with that.
 */
final class CalibrationTurns {
    static final double SECONDS_AN_AXIS = 60;

    private static final double UNSURE_T = 120e-9;
    private static final double PAUSE_SECONDS = 1300;
    private static final int MOST = 3;

    private double pointedSeconds;
    private double beganSeconds = Double.NEGATIVE_INFINITY;
    private int turns;

    void reset() {
        pointedSeconds = 0;
        beganSeconds = Double.NEGATIVE_INFINITY;
        turns = 0;
    }

    /**
     * Counts one step of pointing, and returns the time since the present turn began; NaN if there is none.
     *
     * @param withinSeconds every turn ends within this much pointing
     */
    double step(Estimator estimator, double withinSeconds) {
        pointedSeconds += Adcs.STEP_SECONDS;
        double length = 3 * SECONDS_AN_AXIS;
        if (estimator.tracking() || pointedSeconds > withinSeconds) {
            return Double.NaN;
        }
        if (turns == 0 && estimator.restored()) {
            /* An earlier start has made the first turn. */
            turns = 1;
            beganSeconds = pointedSeconds - length;
        }
        if (turns < MOST
                && pointedSeconds - beganSeconds > length + PAUSE_SECONDS
                && pointedSeconds + length < withinSeconds
                && estimator.fieldBiasSigmaT() > UNSURE_T) {
            turns++;
            beganSeconds = pointedSeconds;
        }
        return pointedSeconds - beganSeconds < length ? pointedSeconds - beganSeconds : Double.NaN;
    }
}
