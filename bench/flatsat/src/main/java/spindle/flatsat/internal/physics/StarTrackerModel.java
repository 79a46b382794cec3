package spindle.flatsat.internal.physics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import spindle.app.internal.config.FlatsatConfig;
import spindle.app.internal.config.FlightConfig;

/** A star tracker: late, noisy, a little out of line, and blind near the Sun or the Earth and on a fast body. */
final class StarTrackerModel {
    /* After it has been blind, it needs this long to identify stars again. */
    private static final int ACQUISITION_STEPS = 20;

    private final FlatsatConfig.TrackerLimits limits;
    private final Imperfections.Tracker errors;
    private final SplittableRandom random;
    private final Vector3D boresight;
    private final Quaternion tilt;
    private final Deque<Optional<Quaternion>> late = new ArrayDeque<>();
    private long clearSteps;

    StarTrackerModel(FlightConfig config, Imperfections.Tracker errors, SplittableRandom random) {
        this.errors = errors;
        this.random = random;
        limits = config.flatsat().tracker();
        boresight = config.adcs().sensors().trackerAxes().get(2);
        tilt = Draw.tilt(random, errors.tiltRad());
    }

    boolean seesStars() {
        return clearSteps > ACQUISITION_STEPS;
    }

    /** Returns the solution that comes out at this step, as the body's attitude. */
    Optional<Quaternion> measure(SensorSuite.Scene scene) {
        Quaternion attitude = scene.body().attitude();
        Vector3D rate = scene.body().rateRadPerSec();
        Vector3D sight = attitude.toInertial(boresight);
        double limbRad = FastMath.asin(
                Math.min(1, Orbit.EARTH_RADIUS_M / scene.positionM().getNorm()));
        boolean clear = rate.getNorm() <= limits.mostRadPerSec()
                && Vector3D.angle(sight, scene.positionM().negate()) > limbRad + limits.earthExclusionRad()
                && (scene.eclipsed() || Vector3D.angle(sight, scene.sun()) > limits.sunExclusionRad());
        clearSteps = clear ? clearSteps + 1 : 0;
        boolean due = seesStars() && clearSteps % Math.round(1 / (limits.hertz() * Plant.STEP_SECONDS)) == 0;
        /* What is left of the delay after whole steps is turned back at the present rate. */
        int steps = (int) Math.floor(errors.delaySeconds() / Plant.STEP_SECONDS + 1e-6);
        double rest = errors.delaySeconds() - steps * Plant.STEP_SECONDS;
        late.add(
                due
                        ? Optional.of(attitude.then(Quaternion.turn(
                                        new Vector3D(-rest, rate, errors.noiseRad(), Draw.gaussian(random))))
                                .then(tilt))
                        : Optional.empty());
        return late.size() > steps ? late.remove() : Optional.empty();
    }
}
