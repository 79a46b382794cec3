package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;

/** The magnetometer's sample, and the model's field in TEME. */
record FieldMeasurement(Vector3D measuredT, Vector3D modelT) implements Measurement {
    /* A slower body shows less of the delay than the gyro's noise would falsely show. */
    private static final double DELAY_SEEN_RAD_PER_SEC = Math.toRadians(1);

    /** Returns the sample as a perfect magnetometer would give it now, in body axes. */
    Vector3D calibrated(Mekf filter) {
        Vector3D field =
                measuredT.subtract(filter.fieldBias()).scalarMultiply(1 / (1 + filter.value(Term.MAG_GAIN, 0)));
        field = new Vector3D(
                1, field,
                -1, Componentwise.product(filter.vector(Term.MAG_SCALE), field),
                -1, filter.vector(Term.MAG_ALIGNMENT).crossProduct(field));
        return Attitudes.seenAfter(
                field, filter.rate(), filter.sensors.field().delaySeconds() + filter.value(Term.MAG_DELAY, 0));
    }

    /** Returns the unit vector that was seen, less the one that was expected. */
    Vector3D residual(Mekf filter) {
        return filter.attitude()
                .applyTo(calibrated(filter))
                .normalize()
                .subtract(expected(filter).normalize());
    }

    @Override
    public double correct(Mekf filter, boolean gated) {
        Vector3D expected = expected(filter);
        Vector3D seen = filter.attitude().applyTo(calibrated(filter));
        /* The axes are the model's, since the estimated error jitters and must stay out of the Jacobian. */
        Vector3D along = modelT.normalize();
        Vector3D miss = seen.subtract(expected);
        if (!(seen.dotProduct(along) > seen.getNorm() / 2)) {
            return Double.NaN;
        }
        Vector3D one = along.orthogonal();
        Vector3D two = along.crossProduct(one);
        Vector3D body = filter.linearisation().applyInverseTo(modelT);
        KalmanState.Row first = row(filter, 0, one, body);
        KalmanState.Row second = row(filter, 1, two, body);
        double noise = filter.sensors.field().noise() * filter.sensors.field().noise();
        if (gated
                && (Measurement.outlier(filter, first, one.dotProduct(miss), noise)
                        || Measurement.outlier(filter, second, two.dotProduct(miss), noise))) {
            return Double.NaN;
        }
        filter.state.linearise();
        double likelihood = filter.state.update(first, one.dotProduct(miss), noise)
                + filter.state.update(second, two.dotProduct(miss), noise);
        /* A wrong size does not spoil the direction. It is clipped, so that a lasting change is still learnt. */
        KalmanState.Row size = row(filter, 2, along, body);
        double most = Math.sqrt(GATE * (filter.state.variance(size) + noise));
        likelihood += filter.state.update(size, Math.max(-most, Math.min(most, along.dotProduct(miss))), noise);
        filter.finishUpdate();
        return likelihood;
    }

    private Vector3D expected(Mekf filter) {
        return modelT.add(filter.vector(Term.FIELD_ERROR));
    }

    /** Returns how the field's component along a reference direction depends on the state. */
    private KalmanState.Row row(Mekf filter, int index, Vector3D direction, Vector3D body) {
        Vector3D axis = filter.linearisation().applyInverseTo(direction);
        Vector3D turned = body.crossProduct(axis);
        Vector3D rate = filter.rate();
        return filter.rows[index]
                .clear()
                .add(Mekf.ATTITUDE, 1, direction.crossProduct(modelT))
                .add(filter.at(Term.MAG_BIAS), 1, axis)
                .add(filter.at(Term.MAG_BIAS_PER_C), filter.conditions.magnetometer.aboveReferenceC(), axis)
                .add(filter.at(Term.MAG_PANEL_BIAS), filter.conditions.panelsLit ? 1 : 0, axis)
                .add(filter.at(Term.MAG_GAIN), axis.dotProduct(body))
                .add(filter.at(Term.MAG_SCALE), 1, Componentwise.product(axis, body))
                .add(filter.at(Term.MAG_ALIGNMENT), 1, turned)
                .add(filter.at(Term.MAG_DELAY), rate.getNorm() > DELAY_SEEN_RAD_PER_SEC ? rate.dotProduct(turned) : 0)
                .add(filter.at(Term.FIELD_ERROR), 1, direction);
    }
}
