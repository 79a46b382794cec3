package spindle.link.internal.radio;

/**
 * Turns samples of a line into its bits, with no clock to go by. Each bit is the majority of its samples, and the
 * samples on either side of an edge steer the phase and the rate.
 */
public final class BitClock {
    private static final double PHASE_GAIN = 0.25;
    private static final double RATE_GAIN = 0.004;
    /* Noise between two commands must not take the rate further than a preamble can bring it back. */
    private static final double FURTHEST_RATE = 0.04;

    private final double halvesPerSample;
    private double rate;
    private double phase;
    private double sum;
    private double firstHalf;
    private double lastHalf;
    private boolean inSecondHalf;
    private boolean last;

    /** The line must be sampled four times a bit or more. */
    public BitClock(double samplesPerBit) {
        halvesPerSample = 2 / samplesPerBit;
    }

    /** Takes a sample, and hands on the bit that it ends, if any. */
    public void take(boolean sample, BitListener out) {
        double level = sample ? 1 : -1;
        double step = halvesPerSample * (1 + rate);
        phase += step;
        sum += level * step;
        if (phase < 1) {
            return;
        }
        phase -= 1;
        double half = sum - level * phase;
        sum = level * phase;
        inSecondHalf = !inSecondHalf;
        if (inSecondHalf) {
            firstHalf = half;
            return;
        }
        boolean one = firstHalf + half > 0;
        if (one != last) {
            double late = (lastHalf + firstHalf) / (one ? 2 : -2);
            phase += PHASE_GAIN * late;
            // What the phase skips or repeats counts as this level, so that every half keeps the same weight.
            sum = level * phase;
            rate = Math.max(-FURTHEST_RATE, Math.min(FURTHEST_RATE, rate + RATE_GAIN * late));
        }
        lastHalf = half;
        last = one;
        out.bit(one);
    }
}
