package spindle.app.internal.deployment;

import java.io.IOException;
import java.util.Optional;
import spindle.board.internal.ReleaseBus;
import spindle.board.internal.Worker;

/** One turn of a release bus's own worker: sets the burn wires if they are not known to be right, and reads the sensors. */
final class ReleaseJob {
    private static final int UNKNOWN = -1;
    private static final long STALE_NANOS = 1_000_000_000;
    private static final long RESET_NANOS = 1_000_000_000;
    private static final long LONGEST_RESET_NANOS = 600 * RESET_NANOS;

    final String name;

    private final ReleaseBus bus;
    private final Worker worker;
    private final Runnable turn = this::turn;
    private volatile boolean offForGood;
    private int wanted;
    private boolean mayReset;
    private int burning = UNKNOWN;
    private int reading = UNKNOWN;
    private String failure = "";
    private boolean didReset;

    private int sensed = UNKNOWN;
    private long sensedNanos;
    private long startedNanos;
    private long resetNanos;
    private long resetPauseNanos;
    private String told = "";

    ReleaseJob(String name, ReleaseBus bus, Worker worker) {
        this.name = name;
        this.bus = bus;
        this.worker = worker;
    }

    /** Returns the released items, or -1 if the sensors cannot be read. */
    int sensed(long nowNanos) {
        return nowNanos - sensedNanos <= STALE_NANOS ? sensed : UNKNOWN;
    }

    /** Takes the last turn's result, and returns what has newly gone wrong, if anything. */
    Optional<String> collect() {
        if (!worker.idle()) {
            return Optional.empty();
        }
        sensed = reading;
        sensedNanos = startedNanos;
        if (didReset) {
            didReset = false;
            resetNanos = startedNanos;
            resetPauseNanos = Math.min(LONGEST_RESET_NANOS, Math.max(RESET_NANOS, 2 * resetPauseNanos));
        }
        boolean news = told.isEmpty() && !failure.isEmpty();
        told = failure;
        return news ? Optional.of(failure) : Optional.empty();
    }

    void start(int mask, long nowNanos) {
        if (worker.idle()) {
            // The end of a burn always gets its reset at once; a bus that stays dead gets fewer and fewer.
            resetPauseNanos = mask != wanted ? 0 : resetPauseNanos;
            mayReset = resetPauseNanos == 0 || nowNanos - resetNanos >= resetPauseNanos;
            wanted = mask;
            startedNanos = nowNanos;
            worker.start(turn);
        }
    }

    /** Blocks, on any thread. */
    void offForGood() {
        offForGood = true;
        set(0, true);
    }

    private void turn() {
        failure = "";
        // A burn is asked for again and again, since a device that was reset meanwhile has dropped it.
        if (burning != 0 || wanted != 0) {
            set(wanted, mayReset);
        }
        try {
            reading = bus.sense();
        } catch (IOException | RuntimeException e) {
            reading = UNKNOWN;
            failure = failure.isEmpty() ? "its sensors cannot be read: " + e.getMessage() : failure;
        }
    }

    private synchronized void set(int asked, boolean resetIfNeeded) {
        int mask = offForGood ? 0 : asked;
        burning = UNKNOWN;
        try {
            bus.burn(mask);
            burning = mask;
        } catch (IOException | RuntimeException e) {
            failure = (mask == 0 ? "switching a burn wire off failed, so the bus is reset: " : "a burn did not start: ")
                    + e.getMessage();
            if (mask == 0 && resetIfNeeded) {
                reset();
            }
        }
    }

    private void reset() {
        didReset = true;
        try {
            bus.reset();
        } catch (IOException | RuntimeException e) {
            failure += "; the reset also failed: " + e.getMessage();
        }
    }
}
