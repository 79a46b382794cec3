package spindle.adcs.internal.control;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Adcs;
import spindle.adcs.Demand;
import spindle.adcs.Goal;
import spindle.adcs.Surroundings;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.PointingAxes;
import spindle.adcs.internal.SpacecraftModel;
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

    private static final double LONGEST_ECLIPSE_SECONDS = 2400;
    private static final double SUNLIT_PATIENCE_SECONDS = 30;

    /* A star tracker needs a slow body. */
    private static final double TRACKER_SEARCH_RAD_PER_SEC = Math.toRadians(0.6);
    /* The turns that show the gyro's bias against the field begin once the body has been stopped, and are given up. */
    private static final double FIELD_PATIENCE_SECONDS = 10;
    private static final double FIELD_SEARCH_SECONDS = 900;
    private static final double FIELD_TURN_SECONDS = 40;
    private static final double FIELD_SEARCH_RAD_PER_SEC = Math.toRadians(2.5);
    private static final double LEAST_SINE = 0.1;

    private final Navigator navigator;
    private final CalibrationTurns calibration = new CalibrationTurns();
    private @Nullable Rotation origin;
    private double unseenSeconds;
    private double soughtSeconds;

    Guidance(Navigator navigator) {
        this.navigator = navigator;
    }

    void release() {
        origin = null;
    }

    void reset() {
        calibration.reset();
        soughtSeconds = 0;
    }

    Aim aim(Goal goal, SpacecraftModel model) {
        PointingAxes axes = model.pointing();
        Estimator estimator = navigator.estimator();
        if (goal instanceof Goal.Turn turn) {
            Rotation now = estimator.steadyAttitude();
            origin = origin == null ? now : origin;
            Rotation target = origin.applyTo(Attitudes.turn(turn.rotationRad()));
            return new Aim(Demand.Mode.SLEW, Attitudes.errorRad(now, target), Vector3D.ZERO);
        }
        origin = null;
        Surroundings around = navigator.surroundings();
        boolean known = estimator.frame() == Estimator.Frame.TEME;
        soughtSeconds = known ? 0 : soughtSeconds;
        double turning = known && around != null && goal != Goal.Plain.DAMP && goal != Goal.Plain.SUN
                ? calibration.step(estimator, model.calibrationSeconds())
                : Double.NaN;
        if (turning >= 0) {
            Aim turn = search(
                    turning, CalibrationTurns.SECONDS_AN_AXIS, model.tuning().maxSlewRadPerSec());
            return new Aim(Demand.Mode.CALIBRATE, turn.errorRad(), turn.rateRadPerSec());
        } else if (goal == Goal.Plain.DAMP) {
            return REST;
        } else if (known && goal instanceof Goal.Inertial inertial) {
            return follow(Demand.Mode.INERTIAL, inertial.attitude(), Vector3D.ZERO);
        } else if (goal != Goal.Plain.SUN
                && around != null
                && estimator.seeksByField()
                && soughtSeconds < FIELD_SEARCH_SECONDS) {
            soughtSeconds += Adcs.STEP_SECONDS;
            return search(soughtSeconds - FIELD_PATIENCE_SECONDS, FIELD_TURN_SECONDS, FIELD_SEARCH_RAD_PER_SEC);
        } else if (around == null || !known) {
            return toSun(estimator.sun(), axes.sun(), around);
        }
        unseenSeconds = 0;
        Vector3D position = around.positionM();
        Vector3D normal = position.crossProduct(around.velocityMPerSec());
        if (goal == Goal.Plain.SUN) {
            return axes.sunSecond().isEmpty()
                            || around.sun().crossProduct(normal).getNorm() < LEAST_SINE * normal.getNorm()
                    ? toSun(estimator.sun(), axes.sun(), around)
                    : follow(
                            Demand.Mode.SUN,
                            new Rotation(axes.sun(), axes.sunSecond().get(), around.sun(), normal),
                            Vector3D.ZERO);
        } else if (goal instanceof Goal.Target target) {
            Vector3D place = Earth.placeM(target.latitudeRad(), target.longitudeRad(), 0);
            Rotation now =
                    along(axes, Earth.turned(place, around.earthAngleRad()).subtract(position), normal);
            Vector3D placeNext =
                    Earth.turned(place, around.earthAngleRad() + Earth.RATE_RAD_PER_SEC * Adcs.STEP_SECONDS);
            Rotation next =
                    along(axes, placeNext.subtract(position.add(Adcs.STEP_SECONDS, around.velocityMPerSec())), normal);
            Vector3D turn = now.applyTo(Attitudes.errorRad(now, next));
            return follow(Demand.Mode.TARGET, now, turn.scalarMultiply(1 / Adcs.STEP_SECONDS));
        }
        return follow(
                Demand.Mode.NADIR,
                along(axes, position.negate(), normal),
                normal.scalarMultiply(1 / position.getNormSq()));
    }

    private Aim follow(Demand.Mode mode, Rotation target, Vector3D rateTeme) {
        Rotation attitude = navigator.estimator().attitude();
        return new Aim(mode, Attitudes.errorRad(attitude, target), attitude.applyInverseTo(rateTeme));
    }

    private Aim toSun(Vector3D sun, Vector3D face, @Nullable Surroundings around) {
        if (!sun.isNaN()) {
            unseenSeconds = 0;
            Vector3D axis = face.crossProduct(sun);
            Vector3D unit = axis.getNorm() > 1e-12 ? axis.normalize() : face.orthogonal();
            return new Aim(Demand.Mode.SUN, unit.scalarMultiply(Vector3D.angle(face, sun)), Vector3D.ZERO);
        }
        unseenSeconds = around != null && around.eclipsed() ? 0 : unseenSeconds + Adcs.STEP_SECONDS;
        boolean tracker = navigator.sensors().tracker().isPresent();
        /* A full turn about each axis in turn brings the Sun, or stars, before a sensor that does not see the whole sky. */
        double rate = tracker ? TRACKER_SEARCH_RAD_PER_SEC : SEARCH_RAD_PER_SEC;
        return search(
                unseenSeconds - (around == null ? LONGEST_ECLIPSE_SECONDS : SUNLIT_PATIENCE_SECONDS),
                2 * Math.PI / rate,
                rate);
    }

    /** Turns about each body axis for a time. Before the search has begun, it stops the body. */
    private static Aim search(double seconds, double secondsEach, double radPerSec) {
        if (seconds < 0) {
            return REST;
        }
        double[] rate = new double[3];
        rate[(int) (seconds / secondsEach) % 3] = radPerSec;
        return new Aim(Demand.Mode.SEARCH, Vector3D.NaN, new Vector3D(rate));
    }

    /** Returns the attitude with the boresight along a line of sight, and the second axis forward in the orbit's plane. */
    private static Rotation along(PointingAxes axes, Vector3D sight, Vector3D normal) {
        return new Rotation(axes.boresight(), axes.second().crossProduct(axes.boresight()), sight, normal);
    }
}
