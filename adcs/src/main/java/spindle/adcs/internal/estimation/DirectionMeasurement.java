package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A direction in body axes, such as a Sun sensor gives, and where it should be in reference axes. */
record DirectionMeasurement(Vector3D measured, Vector3D reference, double sigmaRad) implements Measurement {
    /** Returns the unit vector that was seen, less the one that was expected. */
    Vector3D residual(Mekf filter) {
        return seen(filter).subtract(reference);
    }

    @Override
    public double correct(Mekf filter, boolean gated) {
        Vector3D seen = seen(filter);
        Vector3D one = reference.orthogonal();
        Vector3D two = reference.crossProduct(one);
        KalmanState.Row first = filter.rows[0].clear().add(Mekf.ATTITUDE, -1, two);
        KalmanState.Row second = filter.rows[1].clear().add(Mekf.ATTITUDE, 1, one);
        double noise = sigmaRad * sigmaRad;
        if (!(seen.dotProduct(reference) > 0.5)
                || (gated
                        && (Measurement.outlier(filter, first, one.dotProduct(seen), noise)
                                || Measurement.outlier(filter, second, two.dotProduct(seen), noise)))) {
            return Double.NaN;
        }
        filter.state.linearise();
        double likelihood = filter.state.update(first, one.dotProduct(seen), noise)
                + filter.state.update(second, two.dotProduct(seen), noise);
        filter.finishUpdate();
        return likelihood;
    }

    private Vector3D seen(Mekf filter) {
        return filter.attitude().applyTo(measured).normalize();
    }
}
