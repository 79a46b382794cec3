package spindle.modes.internal;

/**
 * What DIAGNOSTIC does at each moment of its 100 s.
 *
 * <pre>
 * 0       15      25      35      45      60                          100 s
 * | quiet | coil X| coil Y| coil Z| quiet | each wheel in turn         |
 * </pre>
 *
 * A wheel's turn is in fifths: quiet, a pulse, a coast, the reverse pulse, quiet.
 */
public final class DiagnosticTimeline {
    private static final double COILS_BEGIN = 15;
    private static final double COIL_SECONDS = 10;
    private static final double WHEELS_BEGIN = 60;
    private static final double WHEELS_SECONDS = 40;
    private static final int[] PULSE = {0, 1, 0, -1, 0};

    private DiagnosticTimeline() {}

    /** Returns whether the coil of an axis, 0 to 2, is on. */
    public static boolean coilOn(int axis, double seconds) {
        return Math.floor((seconds - COILS_BEGIN) / COIL_SECONDS) == axis;
    }

    /** Returns the sign of the torque on one of some wheels: 1, -1 or 0. */
    public static int wheelPulse(int wheel, int wheels, double seconds) {
        double fifths = (seconds - WHEELS_BEGIN) * wheels * PULSE.length / WHEELS_SECONDS;
        int fifth = (int) Math.floor(fifths) - wheel * PULSE.length;
        return fifth >= 0 && fifth < PULSE.length ? PULSE[fifth] : 0;
    }
}
