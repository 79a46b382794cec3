package spindle.adcs.internal.control;

import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Adcs;
import spindle.adcs.internal.Attitudes;

/**
 * Shares time between the coils and the magnetometer, in steps of 200 ms.
 *
 * <p>Step 1 takes the measured field. Steps 2 to 4 turn it by the body's rotation, since the coils now swamp the
 * magnetometer. Step 5 switches the coils off for the next measurement. Each dipole is made for the field in the middle
 * of its step, which keeps a fast tumble from being spun up.
 */
final class CoilCycle {
    static final int DRIVEN_STEPS = 4;

    private static final int TICKS_A_STEP = 2;

    private Vector3D field = Vector3D.NaN;
    private Vector3D lastRate = Vector3D.NaN;
    private Vector3D dipole = Vector3D.ZERO;
    private int tick;
    private int offTicks = TICKS_A_STEP;

    boolean quiet() {
        return offTicks >= TICKS_A_STEP;
    }

    /** Returns the torque of the present dipole. */
    Vector3D torqueNm() {
        return tick == 0 ? Vector3D.ZERO : dipole.crossProduct(field);
    }

    void release() {
        rest();
        offTicks = TICKS_A_STEP;
    }

    Vector3D rest() {
        tick = 0;
        offTicks = Math.min(TICKS_A_STEP, offTicks + 1);
        dipole = Vector3D.ZERO;
        return dipole;
    }

    /**
     * Returns the dipole for the next 100 ms.
     *
     * @param quietField NaN unless it has just been measured with the coils off
     * @param law gives the dipole for a field
     */
    Vector3D drive(Vector3D rate, Vector3D quietField, int drivenSteps, UnaryOperator<Vector3D> law) {
        if (rate.isNaN() || tick >= drivenSteps * TICKS_A_STEP || (tick == 0 && quietField.isNaN())) {
            return rest();
        }
        field = tick == 0
                ? quietField
                : Attitudes.seenAfter(field, new Vector3D(0.5, lastRate, 0.5, rate), Adcs.STEP_SECONDS);
        lastRate = rate;
        if (tick++ % TICKS_A_STEP == 0) {
            dipole = law.apply(Attitudes.seenAfter(field, rate, Adcs.STEP_SECONDS));
        }
        offTicks = 0;
        return dipole;
    }
}
