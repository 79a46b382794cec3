package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Finds how far the field model is from the true field, which may be tens or hundreds of nanotesla.
 *
 * <p>The error along the field shows in the field's size, whatever the attitude. The errors across it are of about the
 * same size. They turn the estimate and are hard to see, so the filter must allow for them.
 */
final class FieldErrorLevel {
    static final double FIRST_T = 100e-9;

    private static final double LEAST_T = 10e-9;
    private static final double MOST_T = 3000e-9;
    private static final double FIRST_WEIGHT_SECONDS = 20;
    private static final double MEMORY_SECONDS = 6000;
    /* The magnetometer's own terms take up part of the error in the size. */
    private static final double MARGIN = 1.2;

    private double meanSquare = FIRST_T * FIRST_T;
    private double weightSeconds = FIRST_WEIGHT_SECONDS;
    private double sigmaT = FIRST_T;

    /** Takes the estimated error, the model's field, and the time that the sample stands for. */
    void add(Vector3D errorT, Vector3D modelT, double seconds) {
        double alongT = errorT.dotProduct(modelT.normalize());
        /* The Sun shows one of the two errors across the field. */
        double square = Math.max(MARGIN * MARGIN * alongT * alongT, errorT.getNormSq() - alongT * alongT);
        weightSeconds = Math.min(MEMORY_SECONDS, weightSeconds + seconds);
        meanSquare += seconds / weightSeconds * (square - meanSquare);
        /* A storm, or the first look at a poor model, must not wait for the mean to rise. */
        meanSquare = Math.max(meanSquare, square / 5);
        sigmaT = Math.max(LEAST_T, Math.min(MOST_T, Math.sqrt(meanSquare)));
    }

    /** Returns the standard deviation on each axis. */
    double sigmaT() {
        return sigmaT;
    }
}
