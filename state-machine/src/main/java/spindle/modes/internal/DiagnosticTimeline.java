package spindle.modes.internal;

/**
 * What DIAGNOSTIC does in each tenth of a second of its 100 s.
 *
 * <pre>
 * 0       15      25      35      45      60       70       80       90       100 s
 * | quiet | coil X| coil Y| coil Z| quiet | phase 0| phase 1| phase 2| phase 3|
 *                                         | each wheel in turn                |
 * </pre>
 *
 * A wheel's turn is in fifths: quiet, a pulse, a coast, the reverse pulse, quiet.
 */
public final class DiagnosticTimeline {
    public static final int COILS_BEGIN = 150;
    public static final int PHASES_BEGIN = 600;
    public static final int SLOT = 100;

    /** The last wheel has been still for a while, and the mode has not yet ended. */
    public static final int VERDICTS = 995;

    private static final int WHEEL_STEPS = 400;
    private static final int[] PULSE = {0, 1, 0, -1, 0};

    private DiagnosticTimeline() {}

    /** Returns whether the coil of an axis, 0 to 2, is on, if each is on for some steps of its slot. */
    public static boolean coilOn(int axis, long step, int onSteps) {
        return Math.floorDiv(step - COILS_BEGIN, SLOT) == axis && Math.floorMod(step - COILS_BEGIN, SLOT) < onSteps;
    }

    /** Returns whether a ferrofluid phase, 0 to 3, is on. */
    public static boolean phaseOn(int phase, long step) {
        return Math.floorDiv(step - PHASES_BEGIN, SLOT) == phase;
    }

    /** Returns the sign of the torque on one of some wheels: 1, -1 or 0. */
    public static int wheelPulse(int wheel, int wheels, long step) {
        long fifth = Math.floorDiv(step - PHASES_BEGIN, fifth(wheels)) - (long) wheel * PULSE.length;
        return fifth >= 0 && fifth < PULSE.length ? PULSE[(int) fifth] : 0;
    }

    /** Returns the steps in a fifth of a wheel's turn. */
    public static int fifth(int wheels) {
        return WHEEL_STEPS / (wheels * PULSE.length);
    }

    /** Returns the middle step of one of the fifths, 0 to 4, of a wheel's turn. */
    public static int middle(int wheel, int wheels, int fifth) {
        return PHASES_BEGIN + (wheel * PULSE.length + fifth) * fifth(wheels) + fifth(wheels) / 2;
    }
}
