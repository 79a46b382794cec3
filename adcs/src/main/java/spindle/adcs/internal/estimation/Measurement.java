package spindle.adcs.internal.estimation;

/** One sensor's sample, with the model that a filter compares it to. */
@FunctionalInterface
interface Measurement {
    /** Squared standard deviations. Noise alone passes this about once in a million samples. */
    double GATE = 25;

    /**
     * Corrects a filter.
     *
     * @param gated whether to leave out an outlier
     * @return the log-likelihood, less a constant; NaN if the sample was left out
     */
    double correct(Mekf filter, boolean gated);

    static boolean outlier(Mekf filter, KalmanState.Row row, double residual, double noiseVariance) {
        return !(residual * residual < GATE * (filter.state.variance(row) + noiseVariance));
    }
}
