package spindle.app.internal.payload;

import java.util.Optional;
import java.util.function.Supplier;
import spindle.adcs.Goal;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.Measurements;

/** Steers while the payload is idle. With no goal, the coils are off and the wheels keep their speed. */
final class IdleControl implements Control {
    private final Supplier<Optional<Goal>> goals;
    private boolean steering;

    IdleControl(Supplier<Optional<Goal>> goals) {
        this.goals = goals;
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        Optional<Goal> goal = goals.get();
        if (goal.isPresent()) {
            actuators.steer(goal.get());
        } else if (steering) {
            actuators.stop();
        }
        steering = goal.isPresent();
    }

    @Override
    public boolean idle() {
        return true;
    }
}
