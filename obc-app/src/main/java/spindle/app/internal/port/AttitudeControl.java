package spindle.app.internal.port;

import java.util.Optional;
import spindle.adcs.Estimate;
import spindle.adcs.Goal;

/** The ADCS, as the modes use it. */
public interface AttitudeControl {
    /** Stops the actuators, and hands them to another control. */
    void fly(Control next);

    Actuators actuators();

    Estimate estimate();

    /** Returns what is being steered for. */
    Optional<Goal> goal();

    /** Returns whether the coils have made things worse, and so stay off until a {@link #reset}. */
    boolean coilsStopped();

    boolean wheelsStopped();

    /** Forgets the estimate, and trusts every sensor and actuator again. */
    void reset();
}
