package spindle.adcs.internal.estimation;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;

/** The attitude from one sample of the Sun and the field, with the Sun as the exact vector. */
final class Triad {
    private static final double LEAST_SINE = 0.1;
    private static final double MOST_SIGMAS = 5;
    /* What clouds and the cells' gains leave in the direction from bare cells. */
    private static final double CELLS_RAD = Math.toRadians(2.5);
    private static final double UNTOLD_DELAY_SECONDS = 0.07;

    private final Vector3D sun;
    private final Vector3D field;
    private final Vector3D sunReference;
    private final Vector3D fieldReference;
    private final double sigmaRad;

    /** Takes the vectors in body axes, and what the Sun sensor should see in TEME. */
    Triad(Mekf filter, Vector3D sun, Vector3D fieldT, Vector3D sunReference, Vector3D modelT) {
        SensorModel sensors = filter.sensors;
        this.sun = sun;
        this.field = Attitudes.seenAfter(fieldT, filter.rate(), sensors.field().delaySeconds());
        this.sunReference = sunReference;
        fieldReference = modelT;
        double sunRad = sensors.sun().cells().isEmpty() ? sensors.sun().noiseRad() : CELLS_RAD;
        double fieldRad = Math.hypot(sensors.field().noise(), fieldDoubtT(filter)) / modelT.getNorm();
        sigmaRad = Math.hypot(
                Math.hypot(sunRad, fieldRad),
                UNTOLD_DELAY_SECONDS * filter.rate().getNorm());
    }

    /** Returns the standard deviation of the slow errors in a field that the filter has not calibrated. */
    static double fieldDoubtT(Mekf filter) {
        SensorModel.FieldErrors errors = filter.sensors.field();
        double warm = errors.biasPerC() * (10 + Math.abs(filter.conditions.magnetometer.aboveReferenceC()));
        return Math.hypot(Math.hypot(errors.bias(), warm), filter.conditions.fieldError.sigmaT());
    }

    /** Returns whether the angle between the two vectors is the one that they should have. */
    boolean agrees() {
        return Math.abs(Vector3D.angle(sun, field) - Vector3D.angle(sunReference, fieldReference))
                < MOST_SIGMAS * sigmaRad;
    }

    /** Returns nothing unless the vectors agree, and are far enough from parallel. */
    Optional<Rotation> attitude() {
        return sine() >= LEAST_SINE && agrees() && sun.crossProduct(field).getNorm() > 0
                ? Optional.of(new Rotation(sun, field, sunReference, fieldReference))
                : Optional.empty();
    }

    /** Returns a bound on that attitude's standard deviation about any axis. */
    double sigmaRad() {
        return 2 * sigmaRad / sine();
    }

    private double sine() {
        return sunReference.normalize().crossProduct(fieldReference.normalize()).getNorm();
    }
}
