package spindle.flatsat.internal.physics;

import java.io.IOException;
import java.util.Optional;

/** Whatever owns the body, its orbit and its sensors. The wheels are emulated outside it. */
public interface Plant {
    long STEP_NANOS = 100_000_000;
    double STEP_SECONDS = 0.1;

    /** Returns what the sensors read at the start of a step, or nothing if the plant has ended the run. */
    Optional<Reading> sense() throws IOException;

    /** Moves on by one step. */
    void step(Actuation actuation) throws IOException;
}
