package spindle.app.internal.radio;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import spindle.board.OutputPin;

/** The line that keys the transmitter. It is not touched before it is first wanted on. */
final class KeyLine {
    private static final long RETRY_NANOS = 1_000_000_000;

    private enum Level {
        OFF,
        ON,
        UNKNOWN
    }

    private final OutputPin pin;
    private final Part part;
    private Level level = Level.OFF;
    private @Nullable Level setting;
    private long failedNanos;
    private boolean failed;
    private boolean touched;
    private volatile boolean ended;

    KeyLine(OutputPin pin, Part part) {
        this.pin = pin;
        this.part = part;
    }

    boolean on() {
        return level == Level.ON;
    }

    boolean mayBeOn() {
        return level != Level.OFF;
    }

    /** Moves towards a level, and returns whether a job is under way. */
    boolean step(boolean wanted, long nowNanos) {
        collect(nowNanos);
        Level goal = wanted ? Level.ON : Level.OFF;
        if (setting == null && level != goal && (!failed || nowNanos - failedNanos >= RETRY_NANOS)) {
            setting = goal;
            level = Level.UNKNOWN;
            part.start(() -> drive(wanted));
            collect(nowNanos);
        }
        return setting != null;
    }

    /** Blocks, and any thread may call it. */
    void offForGood() {
        ended = true;
        try {
            drive(false);
        } catch (IOException e) {
            // The line falls anyway when the process, which is ending, lets go of it.
        }
    }

    private void collect(long nowNanos) {
        Level set = setting;
        if (set != null && part.idle()) {
            setting = null;
            failed = part.failure().isPresent();
            failedNanos = nowNanos;
            if (!failed) {
                level = set;
                part.works();
            }
        }
    }

    private synchronized void drive(boolean on) throws IOException {
        touched |= on;
        if (touched) {
            pin.set(on && !ended);
        }
    }
}
