package spindle.adcs.internal.control;

import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Adcs;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;
import spindle.adcs.internal.estimation.Navigator;

/**
 * Shares time between the coils and the magnetometer, in five steps.
 *
 * <p>Step 1 takes the measured field. Steps 2 to 4 turn it by the body's rotation, since the coils now swamp the
 * magnetometer. Step 5 switches the coils off for the next measurement. A step lasts 200 ms, or as long as a late
 * magnetometer needs. The dipole is renewed each 200 ms, for the field in the middle of that time, which keeps a fast
 * tumble from being spun up.
 */
final class CoilCycle {
    /** For how long the field can be foreseen, which limits the time that the coils are on. */
    enum Foresight {
        GYRO(20),
        FIELD_RATE(8),
        FAST_FIELD_RATE(2);

        private final int mostTicks;

        Foresight(int mostTicks) {
            this.mostTicks = mostTicks;
        }
    }

    private static final int DRIVEN_STEPS = 4;
    private static final int TICKS_A_DIPOLE = 2;
    private static final int LONG_AGO = 1000;

    private final Navigator navigator;
    private final FieldSettling settling = new FieldSettling();
    private Vector3D field = Vector3D.NaN;
    private Vector3D lastRate = Vector3D.NaN;
    private Vector3D dipole = Vector3D.ZERO;
    private boolean strong;
    private int tick;
    private int onTicks;
    private int restTicks = FieldSettling.LEAST_TICKS;
    private int offTicks = LONG_AGO;

    CoilCycle(Navigator navigator) {
        this.navigator = navigator;
    }

    /** Takes each step's field, and returns whether the coils have been off for long enough to use it. */
    boolean sample(Vector3D fieldT) {
        offTicks = tick > 0 ? 0 : Math.min(LONG_AGO, offTicks + 1);
        settling.add(
                fieldT,
                navigator.estimate().rateRadPerSec(),
                offTicks,
                strong,
                navigator.sensors().field().noise());
        return offTicks >= restTicks;
    }

    boolean driving() {
        return tick > 0;
    }

    double delaySeconds() {
        return settling.delaySeconds(navigator.sensors().field());
    }

    /** Returns the torque of the present dipole. */
    Vector3D torqueNm() {
        return tick == 0 ? Vector3D.ZERO : dipole.crossProduct(field);
    }

    Vector3D rest() {
        tick = 0;
        dipole = Vector3D.ZERO;
        return dipole;
    }

    /** Returns the dipole for the next 100 ms. The law gives the dipole for a field. */
    Vector3D drive(Foresight foresight, Vector3D mostAm2, UnaryOperator<Vector3D> law) {
        Vector3D rate = navigator.estimate().rateRadPerSec();
        boolean over = tick == 0 ? navigator.quietFieldT().isNaN() : tick >= Math.min(onTicks, foresight.mostTicks);
        if (rate.isNaN() || over) {
            return rest();
        }
        if (tick == 0) {
            SensorModel.FieldErrors sensor = navigator.sensors().field();
            onTicks = DRIVEN_STEPS * (settling.starting() ? FieldSettling.LEAST_TICKS : settling.ticks(sensor));
            restTicks = settling.beginCycle(sensor);
            field = Attitudes.seenAfter(navigator.quietFieldT(), rate, delaySeconds());
        } else {
            field = Attitudes.seenAfter(field, new Vector3D(0.5, lastRate, 0.5, rate), Adcs.STEP_SECONDS);
        }
        lastRate = rate;
        if (tick++ % TICKS_A_DIPOLE == 0) {
            dipole = law.apply(Attitudes.seenAfter(field, rate, Adcs.STEP_SECONDS));
            strong = dipole.getNormInf() > mostAm2.getNormInf() / 2;
        }
        return dipole;
    }
}
