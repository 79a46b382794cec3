package spindle.wheel.internal.flight;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import spindle.wheel.internal.nsp.NspMaster;

/** Holds the one operation that a wheel may have at a time. */
final class MaintenanceJob {
    private static final long PATIENCE_NANOS = 10_000_000_000L;

    private @Nullable MaintenanceOperation maintenance;
    private @Nullable String result;
    private boolean failed;
    private long lastPieceNanos;

    /** Whether a piece is to be done in this cycle, and where. */
    boolean due;

    int address;

    int putOff;

    boolean begin(MaintenanceOperation next, long nowNanos) {
        if (maintenance != null) {
            return false;
        }
        maintenance = next;
        lastPieceNanos = nowNanos;
        return true;
    }

    boolean pending() {
        return maintenance != null;
    }

    /** Gives up an operation whose wheel has been out of reach for too long. */
    void plan(boolean reachable, int at, long nowNanos) {
        due = maintenance != null && reachable;
        address = at;

        if (due) {
            lastPieceNanos = nowNanos;
        } else if (maintenance != null && nowNanos - lastPieceNanos > PATIENCE_NANOS) {
            result = "the wheel does not answer";
            failed = true;
            absorb();
        }
    }

    void run(NspMaster master, long nanos) {
        try {
            result = Objects.requireNonNull(maintenance)
                    .step(master, address, nanos)
                    .orElse(null);
            failed = false;
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            result = String.valueOf(e.getMessage());
            failed = true;
        }
    }

    void absorb() {
        MaintenanceOperation ended = maintenance;
        String words = result;
        if (ended != null && words != null) {
            maintenance = null;
            result = null;
            ended.ended(!failed, words);
        }
    }
}
