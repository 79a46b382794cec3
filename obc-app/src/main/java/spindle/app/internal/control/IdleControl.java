package spindle.app.internal.control;

import java.util.Optional;
import java.util.function.Supplier;
import spindle.adcs.Goal;
import spindle.app.internal.config.FlightConfig;

/** Does what {@code adcs.idle} says. When that is off, the coils are off and the wheels keep their speed. */
public final class IdleControl implements Control {
    private final Supplier<FlightConfig> config;
    private boolean steering;

    public IdleControl(Supplier<FlightConfig> config) {
        this.config = config;
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        Optional<Goal> goal = config.get().adcs().idle();
        if (goal.isPresent()) {
            actuators.steer(goal.get());
        } else if (steering) {
            actuators.stop();
        }
        steering = goal.isPresent();
    }
}
