package spindle.app.internal.runtime;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import spindle.app.Device;
import spindle.app.OutputLine;
import spindle.board.OutputPin;
import spindle.scheduler.MonotonicClock;

/** An output that is set at once in memory, and on the line by a worker. */
final class BufferedOutput implements OutputLine {
    // An expander that has been reset has dropped its outputs, so the level is written again now and then.
    private static final long REFRESH_NANOS = 1_000_000_000;

    private final OutputPin pin;
    private final Device<OutputPin> device;
    private final MonotonicClock clock;
    private @Nullable Boolean wanted;
    // Null while the line's level is unknown: at the start, and after a failed write.
    private @Nullable Boolean written;
    private long writtenNanos;
    private volatile boolean releasedForGood;

    BufferedOutput(OutputPin pin, Device<OutputPin> device, MonotonicClock clock) {
        this.pin = pin;
        this.device = device;
        this.clock = clock;
    }

    @Override
    public void set(boolean asserted) {
        if (!Objects.equals(wanted, asserted)) {
            wanted = asserted;
            step();
        }
    }

    boolean isAsserted() {
        return Objects.equals(written, true);
    }

    void step() {
        Boolean level = wanted;
        if (level != null
                && device.idle()
                && (!level.equals(written) || clock.nanos() - writtenNanos >= REFRESH_NANOS)) {
            writtenNanos = clock.nanos();
            device.submit(line -> write(level), result -> written = result.ok() ? result.value() : null);
        }
    }

    /** Releases the line, and lets no later write assert it. It blocks, and any thread may call it. */
    void releaseForGood() throws IOException {
        releasedForGood = true;
        write(false);
    }

    private synchronized boolean write(boolean level) throws IOException {
        boolean allowed = level && !releasedForGood;
        pin.set(allowed);
        return allowed;
    }
}
