package spindle.adcs.internal.control;

import java.util.Arrays;
import spindle.adcs.Adcs;
import spindle.adcs.Wheel;

/**
 * Notices from a wheel's own speed, in one step, that it has seized. The wheel driver needs seconds to be sure, and
 * until then the wheel would take a share of the torque and give none.
 */
final class SeizureDetector {
    /* By then the driver has isolated the wheel, or the reading was false. */
    private static final int LEFT_OUT_STEPS = 30;
    /* A rotor lags its commands, and a reading may be five steps old, so commands count for about that long. */
    private static final double FADE = 0.8;
    private static final double NOISE_SHARE = 0.01;

    private final double[] lastNms;
    private final double[] commandedNms;
    private final int[] leftOut;

    SeizureDetector(int wheels) {
        lastNms = new double[wheels];
        commandedNms = new double[wheels];
        leftOut = new int[wheels];
    }

    void clear() {
        Arrays.fill(lastNms, 0);
        Arrays.fill(leftOut, 0);
    }

    /** Returns the momentum that a wheel has just given the body by seizing; zero if it has not. */
    double check(int index, Wheel wheel) {
        double before = lastNms[index];
        double lost = before - wheel.momentumNms();
        lastNms[index] = wheel.momentumNms();
        boolean seized = wheel.usable()
                && Math.abs(wheel.momentumNms()) < Math.abs(before) / 2
                && Math.abs(lost) > commandedNms[index] + NOISE_SHARE * wheel.capacityNms();
        leftOut[index] = seized ? LEFT_OUT_STEPS : Math.max(0, leftOut[index] - 1);
        commandedNms[index] *= FADE;
        return seized ? lost : 0;
    }

    void commanded(int index, double torqueNm) {
        commandedNms[index] += Math.abs(torqueNm) * Adcs.STEP_SECONDS;
    }

    boolean seized(int index) {
        return leftOut[index] > 0;
    }
}
