package spindle.app.internal.payload;

import java.time.Duration;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Goal;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.Measurements;

/** Turns the body through a list of attitudes, an equal share of the time each. */
final class SlewTour implements Control {
    private final List<Goal.Turn> turns;
    private final double secondsEach;
    private long steps;

    /** The attitudes are turns from where the body is now. */
    SlewTour(List<Vector3D> attitudesRad, Duration length) {
        turns = attitudesRad.stream().map(Goal.Turn::new).toList();
        secondsEach = length.toMillis() / 1000.0 / turns.size();
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        actuators.steer(turns.get(Math.min(turns.size() - 1, (int) (steps++ * STEP_SECONDS / secondsEach))));
    }
}
