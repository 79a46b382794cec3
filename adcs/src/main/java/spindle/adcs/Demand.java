package spindle.adcs;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * What the actuators should do for the next step.
 *
 * @param wheelTorquesNm each rotor's rate of change of momentum, friction apart; the body gets the opposite
 * @param errorRad the estimated angle to the target; NaN if there is none
 */
public record Demand(List<Double> wheelTorquesNm, Vector3D dipoleAm2, Mode mode, double errorRad) {
    /** What is being done, which is less than the goal while something that the goal needs is missing. */
    public enum Mode {
        /** The wheels keep their speed, and the coils are off. */
        HOLD,
        /** The coils slow the body, by the gyro. */
        DETUMBLE,
        /** The coils slow the body, by the magnetometer alone. */
        B_DOT,
        /** The wheels stop the body. */
        DAMP,
        /** The wheels turn the body until the Sun is seen, or the field has shown the attitude. */
        SEARCH,
        SUN,
        NADIR,
        INERTIAL,
        TARGET,
        SLEW,
        /** The wheels turn the body about each axis, to calibrate the magnetometer. */
        CALIBRATE
    }
}
