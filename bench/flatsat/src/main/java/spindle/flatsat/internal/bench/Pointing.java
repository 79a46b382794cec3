package spindle.flatsat.internal.bench;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Estimate;
import spindle.adcs.Goal;
import spindle.adcs.internal.PointingAxes;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.physics.Quaternion;
import spindle.flatsat.internal.physics.Sky;
import spindle.flatsat.internal.physics.Spacecraft;

/** Judges the true attitude against what flight is steering for. It takes only the goal and the axes from flight. */
final class Pointing {
    private static final double EQUATOR_M = 6_378_137;
    private static final double POLE_M = 6_356_752.3142;

    private final Spacecraft craft;
    private Optional<Goal> goal = Optional.empty();
    private Quaternion origin = Quaternion.IDENTITY;

    private PointingAxes axes;
    private Estimate estimate = Estimate.NONE;
    private Quaternion estimated = Quaternion.IDENTITY;

    Pointing(Spacecraft craft, PointingAxes axes) {
        this.axes = axes;
        this.craft = craft;
    }

    /** Hears the goal just before each of the plant's steps. */
    void follow(Optional<Flight> flight) {
        if (!(goal.orElse(null) instanceof Goal.Turn)) {
            origin = craft.body().attitude();
        }
        goal = flight.flatMap(Flight::goal);
        axes = flight.map(Flight::pointingAxes).orElse(axes);
        estimate = flight.map(Flight::estimate).orElse(Estimate.NONE);
        estimated = craft.body().attitude();
    }

    /** Returns the angle from the estimate to what was true at its sample; NaN while flight has none. */
    double knowledgeErrorRad() {
        return estimate.attitude()
                .map(believed -> angle(estimated, believed::applyTo))
                .orElse(Double.NaN);
    }

    double reportedErrorRad() {
        return estimate.uncertaintyRad();
    }

    /** Returns NaN while there is no attitude to reach. For the Sun and a target, the turn about the line is free. */
    double errorRad() {
        Goal now = goal.orElse(null);
        if (now instanceof Goal.Turn turn) {
            Quaternion by = Quaternion.turn(turn.rotationRad());
            return angleTo(axis -> origin.toInertial(by.toInertial(axis)));
        } else if (now instanceof Goal.Inertial inertial) {
            return angleTo(inertial.attitude()::applyTo);
        } else if (now instanceof Goal.Target target) {
            Vector3D up = new Vector3D(target.longitudeRad(), target.latitudeRad());
            Vector3D scaled =
                    new Vector3D(EQUATOR_M * up.getX(), EQUATOR_M * up.getY(), POLE_M * up.getZ()).normalize();
            Vector3D place = new Vector3D(EQUATOR_M * scaled.getX(), EQUATOR_M * scaled.getY(), POLE_M * scaled.getZ());
            Vector3D sight = new Sky(craft.utc())
                    .earth()
                    .toInertial(place)
                    .subtract(craft.orbit().positionM());
            return Vector3D.angle(craft.body().attitude().toInertial(axes.boresight()), sight);
        }
        return now == Goal.Plain.SUN ? sunErrorRad() : now == Goal.Plain.NADIR ? nadirErrorRad() : Double.NaN;
    }

    double sunErrorRad() {
        return Vector3D.angle(craft.body().attitude().toInertial(axes.sun()), craft.sun());
    }

    /** Returns the whole turn to the boresight down and the second axis along the track, yaw included. */
    double nadirErrorRad() {
        Vector3D z = craft.orbit().positionM().negate().normalize();
        Vector3D y = z.crossProduct(craft.orbit().velocityMPerSec()).normalize();
        Vector3D side = axes.boresight().crossProduct(axes.second()).normalize();
        Vector3D forward = side.crossProduct(axes.boresight());
        return angleTo(axis -> new Vector3D(
                axis.dotProduct(forward),
                y.crossProduct(z),
                axis.dotProduct(side),
                y,
                axis.dotProduct(axes.boresight()),
                z));
    }

    private double angleTo(UnaryOperator<Vector3D> target) {
        return angle(craft.body().attitude(), target);
    }

    private static double angle(Quaternion attitude, UnaryOperator<Vector3D> target) {
        double squares = 0;
        for (Vector3D axis : List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)) {
            squares += attitude.toInertial(axis).distanceSq(target.apply(axis));
        }
        return 2 * StrictMath.asin(Math.min(1, Math.sqrt(squares / 8)));
    }
}
