package spindle.link.internal.radio.modem;

import java.util.Arrays;

/** The root-raised-cosine filter that shapes each bit, and that a receiver matches. */
final class Filter {
    /** How many bits an impulse is spread over. */
    static final int SPAN_BITS = 16;

    private static final double ROLL_OFF = 0.35;

    private final double[] taps;
    private final double[] held;
    private int next;

    Filter(double samplesPerBit) {
        int half = (int) (SPAN_BITS * samplesPerBit / 2);
        taps = new double[2 * half + 1];
        // The formula is 0/0 at three points, and smooth through them.
        Arrays.setAll(taps, i -> pulse((i - half) / samplesPerBit + 1e-7));
        held = new double[taps.length];
    }

    double next(double sample) {
        held[next] = sample;
        next = (next + 1) % held.length;
        double sum = 0;
        for (int i = 0, at = next; i < taps.length; i++, at = at + 1 == held.length ? 0 : at + 1) {
            sum += taps[i] * held[at];
        }
        return sum;
    }

    private static double pulse(double bits) {
        double edge = 4 * ROLL_OFF * bits;
        return (Math.sin(Math.PI * bits * (1 - ROLL_OFF)) + edge * Math.cos(Math.PI * bits * (1 + ROLL_OFF)))
                / (Math.PI * bits * (1 - edge * edge));
    }
}
