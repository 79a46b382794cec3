package spindle.adcs.internal.estimation;

/** A chip's smoothed temperature. Noise in it would make a temperature coefficient seem smaller than it is. */
final class ChipTemperature {
    private static final double REFERENCE_C = 20;
    private static final double SMOOTHING_SECONDS = 2;

    private double celsius = Double.NaN;
    private boolean known;

    /** Without a reading, the last temperature stands. */
    void add(double readingC, double seconds) {
        known = !Double.isNaN(readingC);
        if (known) {
            celsius = Double.isNaN(celsius)
                    ? readingC
                    : celsius + Math.min(1, seconds / SMOOTHING_SECONDS) * (readingC - celsius);
        }
    }

    boolean known() {
        return known;
    }

    double aboveReferenceC() {
        return Double.isNaN(celsius) ? 0 : celsius - REFERENCE_C;
    }
}
