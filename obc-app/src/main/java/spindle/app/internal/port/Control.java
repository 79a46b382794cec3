package spindle.app.internal.port;

import spindle.adcs.Adcs;
import spindle.adcs.Goal;

/** What the ADCS does for the length of one mode. */
@FunctionalInterface
public interface Control {
    /** The time between steps. */
    double STEP_SECONDS = Adcs.STEP_SECONDS;

    void step(Measurements measurements, Actuators actuators);

    /** Returns whether this leaves the actuators to {@code adcs point}. */
    default boolean idle() {
        return false;
    }

    static Control toward(Goal goal) {
        return (measurements, actuators) -> actuators.steer(goal);
    }
}
