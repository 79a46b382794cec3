package spindle.adcs.internal.control;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Adcs;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;

/**
 * Finds how long the coils must be off before a sample of the magnetometer is free of their field.
 *
 * <p>A magnetometer that filters or buffers gives late samples. Now and then the coils rest for longer than any such
 * delay, and the step at which their field drops out of the samples shows what it is.
 */
final class FieldSettling {
    /* An on-time sample sees a part of the coils' field one tick after they go off, and none after two. */
    static final int LEAST_TICKS = 2;
    /* It covers a delay of 0.4 s. */
    private static final int PROBE_TICKS = 6;
    private static final int CYCLES_A_PROBE = 100;
    private static final int AGREEING_PROBES = 2;
    /* In standard deviations of a sample: a drop that can be timed, and one that is no more than noise. */
    private static final double CLEAR_DROP = 15;
    private static final double NO_DROP = 6;
    private static final double SHARE_OF_DROP = 0.4;

    private final Deque<Integer> found = new ArrayDeque<>();
    private final double[] jumpsT = new double[PROBE_TICKS];
    private Vector3D lastT = Vector3D.NaN;
    private int cycles;
    private boolean probing;

    /** Returns the ticks that the sensor has been told or found to need; the longest until that is known. */
    int ticks(SensorModel.FieldErrors sensor) {
        return Math.max(told(sensor), found.size() < AGREEING_PROBES ? PROBE_TICKS - 1 : Collections.max(found));
    }

    /** Returns how late the samples are, as far as that is known. */
    double delaySeconds(SensorModel.FieldErrors sensor) {
        return Math.max(
                sensor.delaySeconds(),
                found.isEmpty() ? 0 : (Collections.min(found) - LEAST_TICKS) * Adcs.STEP_SECONDS);
    }

    /** Returns whether the first probes are still to be made. */
    boolean starting() {
        return cycles < AGREEING_PROBES;
    }

    /** Begins a cycle of the coils, and returns for how many ticks they must then rest. */
    int beginCycle(SensorModel.FieldErrors sensor) {
        probing = found.size() < AGREEING_PROBES || cycles % CYCLES_A_PROBE == 0;
        cycles++;
        return probing ? Math.max(told(sensor), PROBE_TICKS) : ticks(sensor);
    }

    /**
     * Takes each sample, whatever the coils do.
     *
     * @param offTicks for how long they have been off
     * @param strong whether they were last driven at over half of their limit
     */
    void add(Vector3D fieldT, Vector3D rate, int offTicks, boolean strong, double noiseT) {
        if (probing && offTicks >= 1 && offTicks <= PROBE_TICKS) {
            jumpsT[offTicks - 1] =
                    fieldT.distance(rate.isNaN() ? lastT : Attitudes.seenAfter(lastT, rate, Adcs.STEP_SECONDS));
            if (offTicks == PROBE_TICKS) {
                judge(strong, noiseT);
            }
        }
        lastT = fieldT;
    }

    private void judge(boolean strong, double noiseT) {
        double drop = Arrays.stream(jumpsT).max().orElseThrow();
        double calm = Arrays.stream(jumpsT).min().orElseThrow();
        if (drop > CLEAR_DROP * noiseT + 3 * calm) {
            int last = PROBE_TICKS;
            while (jumpsT[last - 1] < SHARE_OF_DROP * drop) {
                last--;
            }
            found.add(last + 1);
        } else if (strong && drop < NO_DROP * noiseT) {
            found.add(LEAST_TICKS);
        }
        if (found.size() > AGREEING_PROBES) {
            found.remove();
        }
    }

    private static int told(SensorModel.FieldErrors sensor) {
        return LEAST_TICKS + (int) Math.ceil(sensor.delaySeconds() / Adcs.STEP_SECONDS - 0.01);
    }
}
