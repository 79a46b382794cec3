package spindle.adcs.internal.control;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Adcs;
import spindle.adcs.Demand;
import spindle.adcs.Goal;
import spindle.adcs.Surroundings;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.estimation.Estimator;
import spindle.adcs.internal.estimation.Navigator;
import spindle.adcs.internal.orbit.Earth;

/** Says where the body should be and how fast it should turn there, for a goal or the nearest thing that can be done. */
final class Guidance {
    /**
     * Both vectors are in body axes.
     *
     * @param errorRad the turn that is left; NaN if only the rate matters
     */
    record Aim(Demand.Mode mode, Vector3D errorRad, Vector3D rateRadPerSec) {}

    private static final Aim REST = new Aim(Demand.Mode.DAMP, Vector3D.NaN, Vector3D.ZERO);
    private static final double SEARCH_RAD_PER_SEC = Math.toRadians(1.5);
    private static final double SEARCH_TURN_SECONDS = 240;
    private static final double LONGEST_ECLIPSE_SECONDS = 2400;
    private static final double SUNLIT_PATIENCE_SECONDS = 30;

    private final Navigator navigator;
    private @Nullable Rotation origin;
    private double unseenSeconds;

    Guidance(Navigator navigator) {
        this.navigator = navigator;
    }

    void release() {
        origin = null;
    }

    Aim aim(Goal goal) {
        Estimator estimator = navigator.estimator();
        if (goal instanceof Goal.Turn turn) {
            Rotation now = estimator.steadyAttitude();
            origin = origin == null ? now : origin;
            Rotation target = origin.applyTo(Attitudes.turn(turn.rotationRad()));
            return new Aim(Demand.Mode.SLEW, Attitudes.errorRad(now, target), Vector3D.ZERO);
        }
        origin = null;
        Surroundings around = navigator.surroundings();
        if (goal == Goal.Plain.DAMP) {
            return REST;
        } else if (goal == Goal.Plain.SUN || around == null || estimator.frame() != Estimator.Frame.TEME) {
            return toSun(estimator.sun(), around);
        }
        unseenSeconds = 0;
        Vector3D position = around.positionM();
        Vector3D normal = position.crossProduct(around.velocityMPerSec());
        if (goal instanceof Goal.Inertial inertial) {
            return follow(Demand.Mode.INERTIAL, inertial.attitude(), Vector3D.ZERO);
        } else if (goal instanceof Goal.Target target) {
            Vector3D place = Earth.placeM(target.latitudeRad(), target.longitudeRad(), 0);
            Rotation now = along(Earth.turned(place, around.earthAngleRad()).subtract(position), normal);
            Vector3D placeNext =
                    Earth.turned(place, around.earthAngleRad() + Earth.RATE_RAD_PER_SEC * Adcs.STEP_SECONDS);
            Rotation next =
                    along(placeNext.subtract(position.add(Adcs.STEP_SECONDS, around.velocityMPerSec())), normal);
            Vector3D turn = now.applyTo(Attitudes.errorRad(now, next));
            return follow(Demand.Mode.TARGET, now, turn.scalarMultiply(1 / Adcs.STEP_SECONDS));
        }
        return follow(
                Demand.Mode.NADIR, along(position.negate(), normal), normal.scalarMultiply(1 / position.getNormSq()));
    }

    private Aim follow(Demand.Mode mode, Rotation target, Vector3D rateTeme) {
        Rotation attitude = navigator.estimator().attitude();
        return new Aim(mode, Attitudes.errorRad(attitude, target), attitude.applyInverseTo(rateTeme));
    }

    private Aim toSun(Vector3D sun, @Nullable Surroundings around) {
        if (!sun.isNaN()) {
            unseenSeconds = 0;
            Vector3D axis = Vector3D.MINUS_K.crossProduct(sun);
            Vector3D unit = axis.getNorm() > 1e-12 ? axis.normalize() : Vector3D.PLUS_I;
            return new Aim(Demand.Mode.SUN, unit.scalarMultiply(Vector3D.angle(Vector3D.MINUS_K, sun)), Vector3D.ZERO);
        }
        unseenSeconds = around != null && around.eclipsed() ? 0 : unseenSeconds + Adcs.STEP_SECONDS;
        double searched = unseenSeconds - (around == null ? LONGEST_ECLIPSE_SECONDS : SUNLIT_PATIENCE_SECONDS);
        if (searched < 0) {
            return REST;
        }
        /* A full turn about each axis in turn brings the Sun before a sensor that does not see the whole sky. */
        double[] rate = new double[3];
        rate[(int) (searched / SEARCH_TURN_SECONDS) % 3] = SEARCH_RAD_PER_SEC;
        return new Aim(Demand.Mode.SEARCH, Vector3D.NaN, new Vector3D(rate));
    }

    /** Returns the attitude with +Z along a line of sight, and -Y as near the orbit's normal as that allows. */
    private static Rotation along(Vector3D sight, Vector3D normal) {
        return new Rotation(Vector3D.PLUS_K, Vector3D.MINUS_J, sight, normal);
    }
}
