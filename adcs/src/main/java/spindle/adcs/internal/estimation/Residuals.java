package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** How one vector sensor has lately fitted the filter. */
final class Residuals {
    private static final double MEAN_SECONDS = 5;
    private static final double MOST_WEIGHT = 0.1;
    private static final int LEAST_REJECTED = 3;

    private Vector3D mean = Vector3D.ZERO;
    private double lastSeconds = Double.NaN;
    private double rejectedSince;
    private int rejectedInARow;

    void clear() {
        mean = Vector3D.ZERO;
        rejectedInARow = 0;
    }

    void add(double seconds, Vector3D residual, boolean accepted) {
        if (!(seconds - lastSeconds < MEAN_SECONDS)) {
            clear();
        } else if (accepted) {
            mean = mean.add(Math.min(MOST_WEIGHT, (seconds - lastSeconds) / MEAN_SECONDS), residual.subtract(mean));
        }
        lastSeconds = seconds;
        rejectedSince = rejectedInARow == 0 ? seconds : rejectedSince;
        rejectedInARow = accepted ? 0 : rejectedInARow + 1;
    }

    /** Returns the size of the mean residual, which noise alone keeps well under one sample's. */
    double meanRad() {
        return mean.getNorm();
    }

    /** Returns for how long every sample has been an outlier. */
    double rejectedSeconds() {
        return rejectedInARow < LEAST_REJECTED ? 0 : lastSeconds - rejectedSince;
    }
}
