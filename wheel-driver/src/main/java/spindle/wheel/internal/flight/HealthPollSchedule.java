package spindle.wheel.internal.flight;

import org.jspecify.annotations.Nullable;
import spindle.wheel.WheelFamily;

/** Chooses a joined wheel's next health poll. Together they take under 1% of a bus's time. */
final class HealthPollSchedule {
    private static final long SECOND = 1_000_000_000;
    private static final long ROUTINE_NANOS = 4 * SECOND;
    private static final long DOUBT_NANOS = SECOND / 2;
    private static final long COUNTS_NANOS = 20 * SECOND;

    private static final long RESTARTS_NANOS = 2 * SECOND;

    private final boolean hasFlags;
    private long flagsNanos;
    private long healthNanos;
    private long countsNanos;
    private long resetsNanos;
    private boolean countsResets;
    private boolean mayRestartItself;

    HealthPollSchedule(WheelFamily family) {
        hasFlags = family == WheelFamily.RW4;
    }

    /** Makes all of them due. */
    void begin(long nowNanos) {
        flagsNanos = nowNanos - ROUTINE_NANOS;
        healthNanos = nowNanos - ROUTINE_NANOS;
        countsNanos = nowNanos - COUNTS_NANOS;
        resetsNanos = nowNanos - COUNTS_NANOS;
        countsResets = hasFlags;
        mayRestartItself = true;
    }

    /** Makes the look at the limits due. */
    void doubtLimits(long nowNanos) {
        healthNanos = nowNanos - ROUTINE_NANOS;
    }

    /** The ground may have set RESTART_MASK. */
    void doubtRestartMask() {
        mayRestartItself = true;
    }

    /** Only a wheel that may restart itself has its reset count read often. */
    void learnResets(HealthPoll healthPoll) {
        countsResets = healthPoll.countsResets;
        mayRestartItself = healthPoll.restartMask != 0;
    }

    HealthPoll.@Nullable Kind next(boolean doubtful, long nowNanos) {
        if (hasFlags && nowNanos - flagsNanos >= (doubtful ? DOUBT_NANOS : ROUTINE_NANOS)) {
            return HealthPoll.Kind.FLAGS;
        }
        if (countsResets && nowNanos - resetsNanos >= (mayRestartItself ? RESTARTS_NANOS : COUNTS_NANOS)) {
            return HealthPoll.Kind.RESETS;
        }
        if (nowNanos - countsNanos >= COUNTS_NANOS) {
            return HealthPoll.Kind.COUNTS;
        }
        return nowNanos - healthNanos >= ROUTINE_NANOS ? HealthPoll.Kind.HEALTH : null;
    }

    /** One that got no answer counts as done too, so that it cannot crowd out the others. */
    void done(HealthPoll.Kind kind, long nowNanos) {
        switch (kind) {
            case FLAGS -> flagsNanos = nowNanos;
            case HEALTH -> healthNanos = nowNanos;
            case COUNTS -> countsNanos = nowNanos;
            case RESETS -> resetsNanos = nowNanos;
            case CLEAR_FLAGS -> flagsNanos = nowNanos - ROUTINE_NANOS;
            case THRESHOLDS -> {}
        }
    }
}
