package spindle.wheel.internal.flight;

import java.util.List;

/**
 * Counts one wheel's resets. Most leave it in its bootloader. An RW4 whose RESTART_MASK is set starts again by itself,
 * and only its own count shows that (RW4 ICD 13.3).
 */
final class ResetCounter {
    private static final long UNKNOWN = -1;
    // RW4 ICD table 17.
    private static final List<String> CAUSES = List.of(
            "power-on", "reset pin", "lockup", "watchdog", "memory error", "INIT command", "hardfault", "unknown");

    private final String name;
    private final WheelListener listener;
    private long resets;
    private long wheelsCount = UNKNOWN;
    private long unconfirmed;
    private long cause;

    ResetCounter(String name, WheelListener listener) {
        this.name = name;
        this.listener = listener;
    }

    long resets() {
        return resets;
    }

    /** Counts a wheel that had run, and is in its bootloader. */
    void foundInBootloader() {
        resets++;
        listener.news(WheelEvent.RESET, name, "it is back in its bootloader, and coasts");
    }

    /** The wheel's next count will hold resets that were seen in another way, or that flight itself has caused. */
    void forgetCount() {
        wheelsCount = UNKNOWN;
        unconfirmed = 0;
    }

    /** Takes the wheel's own count, which begins again at power-on. */
    void read(long count, long lastCause) {
        if (wheelsCount != UNKNOWN && count != wheelsCount) {
            unconfirmed += Math.max(1, count - wheelsCount);
            cause = lastCause;
        }
        wheelsCount = count;
    }

    /**
     * Notes an answer from the application, and returns whether that proves a restart. The count alone does not, since
     * a bootloader gives it too.
     */
    boolean applicationAnswered() {
        if (unconfirmed == 0) {
            return false;
        }
        resets += unconfirmed;
        listener.news(
                WheelEvent.RESET,
                name,
                "it has restarted itself" + (unconfirmed > 1 ? " " + unconfirmed + " times" : "") + "; the cause was: "
                        + CAUSES.get((int) Math.min(cause, CAUSES.size() - 1)));
        unconfirmed = 0;
        return true;
    }
}
