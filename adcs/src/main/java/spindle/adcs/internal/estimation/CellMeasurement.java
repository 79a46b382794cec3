package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;

/**
 * One bare Sun cell's output: its gain, times the cosine of the Sun's angle and the earthshine in front of it.
 *
 * @param sun the Sun's direction in TEME
 */
record CellMeasurement(int cell, double share, Vector3D sun, Earthshine earthshine) implements Measurement {
    /* The slow error of one cell: a share of its earthshine for clouds, and a share of full Sun for its mounting. */
    private static final double CLOUDS = 0.2;

    private static final double MOUNTING = 0.003;
    /* Ten samples a second would otherwise hold the filter to this model more closely than a real cell follows it. */
    private static final double MODEL_NOISE = 0.007;
    /* The sum over patches changes in small steps as the cell turns. */
    private static final double PATCH_NOISE = 0.02;

    @Override
    public double correct(Mekf filter, boolean gated) {
        SensorModel.SunErrors errors = filter.sensors.sun();
        Vector3D normal = filter.attitude()
                .applyTo(Attitudes.seenAfter(errors.cells().get(cell), filter.rate(), errors.delaySeconds()));
        double cosine = normal.dotProduct(sun);
        Vector3D earth = earthshine.before(normal);
        double shine = normal.dotProduct(earth);
        Vector3D light = new Vector3D(cosine > 0 ? 1 : 0, sun, 1 + filter.value(Term.ALBEDO, 0), earth);
        double gain = 1 + filter.value(Term.CELL_GAIN, cell);
        double slow = CLOUDS * shine + MOUNTING * Math.max(0, Math.min(1, cosine / MOUNTING + 1));
        double residual = share - gain * normal.dotProduct(light) - slow * filter.value(Term.CELL_ERROR, cell);
        Vector3D steady = filter.linearisation().applyTo(errors.cells().get(cell));
        KalmanState.Row row = filter.rows[0]
                .clear()
                .add(Mekf.ATTITUDE, 1, steady.crossProduct(light))
                .add(filter.at(Term.CELL_GAIN, cell), steady.dotProduct(light))
                .add(filter.at(Term.ALBEDO), shine)
                .add(filter.at(Term.CELL_ERROR, cell), slow);
        /* The cosine is curved, and has a corner where the Sun sets on the cell. Both matter while the attitude is unsure. */
        double doubt = filter.varianceRad2();
        double noise = errors.cellNoise() * errors.cellNoise()
                + MODEL_NOISE * MODEL_NOISE
                + PATCH_NOISE * PATCH_NOISE * shine * shine
                + doubt * doubt
                + (cosine * cosine < 4 * doubt ? doubt : 0);
        if (Double.isNaN(residual) || (gated && Measurement.outlier(filter, row, residual, noise))) {
            return Double.NaN;
        }
        filter.state.linearise();
        double likelihood = filter.state.update(row, residual, noise);
        filter.finishUpdate();
        return likelihood;
    }
}
