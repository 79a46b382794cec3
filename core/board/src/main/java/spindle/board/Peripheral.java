package spindle.board;

import java.io.IOException;
import java.time.Duration;

/**
 * A device that a {@link Driver} has opened. Implement one of the interfaces that extend this one.
 *
 * <p>All calls come from a worker, one at a time, and may block. Before the first use Spindle calls {@link #identify}
 * and {@link #setUp}, and waits for the {@link #settlingTime}. When any call throws, the readings are invalid, the
 * event {@code chip.failed} carries the message, and Spindle begins again after a pause. So a driver needs no retries.
 */
public interface Peripheral {
    /** Fails unless the right chip answers. It must change nothing, because {@code obc doctor} calls it too. */
    default void identify() throws IOException {}

    /** Writes the chip's settings. An actuator must be off afterwards. */
    default void setUp() throws IOException {}

    /** Returns how long after {@link #setUp} the first use may come. The worker serves other devices meanwhile. */
    default Duration settlingTime() {
        return Duration.ZERO;
    }
}
