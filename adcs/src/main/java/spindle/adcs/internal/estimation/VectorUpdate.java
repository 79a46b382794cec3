package spindle.adcs.internal.estimation;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Surroundings;
import spindle.adcs.internal.SensorModel;
import spindle.adcs.internal.orbit.Earth;

/** Feeds the Sun and the field to the filter, and keeps track of how well each fits. */
final class VectorUpdate {
    private static final double DRAG_SIGMAS = 1.5;
    private static final double DRAG_SECONDS = 20;
    /* The direction from bare cells also has the errors of their gains. */
    private static final double LEAST_CELLS_RAD = Math.toRadians(1.5);
    /* Where sunlight passes this near the ground, the air and the Sun's width dim it by an unknown share. */
    private static final double TWILIGHT_M = 80e3;
    private static final double LATELY_SECONDS = 3;

    final Residuals sun = new Residuals();
    final Residuals field = new Residuals();

    private final Earthshine earthshine = new Earthshine();
    private double fieldSeconds = Double.NaN;
    private double acceptedSeconds = Double.NEGATIVE_INFINITY;
    private long rejected;

    long rejected() {
        return rejected;
    }

    /** Returns whether a vector has lately fitted the filter, and neither is being left out. */
    boolean confirm(double seconds) {
        return seconds - acceptedSeconds < LATELY_SECONDS && sun.rejectedSeconds() == 0 && field.rejectedSeconds() == 0;
    }

    double directionSigmaRad(SensorModel sensors) {
        return Math.max(sensors.sun().noiseRad(), sensors.sun().cells().isEmpty() ? 0 : LEAST_CELLS_RAD);
    }

    /** Returns the direction that the Sun sensor should give, in TEME. */
    Vector3D apparentSun(SensorModel sensors, Surroundings around) {
        if (sensors.sun().cells().isEmpty()) {
            return around.sun();
        }
        earthshine.moveTo(around);
        return around.sun().add(earthshine.total());
    }

    void takeDirection(double seconds, FilterBank filter, Vector3D measured, Vector3D reference) {
        double sigma = directionSigmaRad(filter.leader().sensors);
        DirectionMeasurement measurement = new DirectionMeasurement(measured, reference, sigma);
        judge(seconds, filter, sun, measurement.residual(filter.leader()), filter.update(measurement), sigma);
    }

    /** Takes the cells one by one if there are any, and otherwise the direction. */
    void takeSun(double seconds, FilterBank filter, Vector3D direction, List<Double> cells, Surroundings around) {
        if (cells.isEmpty()) {
            takeDirection(seconds, filter, direction, around.sun());
            return;
        }
        Vector3D position = around.positionM();
        boolean twilight = position.dotProduct(around.sun()) < 0
                && position.crossProduct(around.sun()).getNorm() < Earth.RADIUS_M + TWILIGHT_M;
        double brightness = twilight ? brightness(filter.leader(), cells, around.sun()) : 1;
        earthshine.moveTo(around);
        int outliers = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            outliers += filter.update(new CellMeasurement(cell, cells.get(cell) / brightness, around.sun(), earthshine))
                    ? 0
                    : 1;
        }
        /* One cell may be dead or shaded. It is left out, and the others are believed. */
        rejected += outliers == 1 ? 1 : 0;
        judge(seconds, filter, sun, Vector3D.ZERO, outliers <= 1, 1);
    }

    boolean takeField(double seconds, FilterBank filter, FieldMeasurement measurement) {
        Vector3D residual = measurement.residual(filter.leader());
        boolean accepted = filter.update(measurement);
        Mekf leader = filter.leader();
        Vector3D model = measurement.modelT();
        judge(seconds, filter, field, residual, accepted, leader.sensors.field().noise() / model.getNorm());
        if (accepted && seconds - fieldSeconds < LATELY_SECONDS) {
            leader.conditions.fieldError.add(leader.vector(Term.FIELD_ERROR), model, seconds - fieldSeconds);
        }
        fieldSeconds = seconds;
        return accepted;
    }

    /** Returns the share of full sunlight that best fits the cells. */
    private static double brightness(Mekf filter, List<Double> cells, Vector3D sunTeme) {
        Vector3D sunBody = filter.attitude().applyInverseTo(sunTeme);
        double product = 0;
        double square = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            double expected = (1 + filter.value(Term.CELL_GAIN, cell))
                    * Math.max(0, filter.sensors.sun().cells().get(cell).dotProduct(sunBody));
            product += expected * cells.get(cell);
            square += expected * expected;
        }
        return product / square;
    }

    private void judge(
            double seconds, FilterBank filter, Residuals fit, Vector3D residual, boolean accepted, double sigmaRad) {
        rejected += accepted ? 0 : 1;
        acceptedSeconds = accepted ? seconds : acceptedSeconds;
        fit.add(seconds, residual, accepted);
        /* Residuals that lean one way show a filter that is surer than it should be, as after a step in the bias. */
        if (fit.meanRad() > DRAG_SIGMAS * sigmaRad) {
            filter.each(one -> one.widen(fit.meanRad(), DRAG_SECONDS));
            fit.clear();
        }
    }
}
