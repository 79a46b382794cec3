package spindle.telemetry.internal;

import spindle.telemetry.internal.Limit.State;

/**
 * Follows one channel against its limit. Each bound has a timer of its own, so a value that jumps between yellow and
 * red does become yellow.
 */
public final class LimitMonitor {
    private final Side yellow = new Side();
    private final Side red = new Side();
    private long validNanos;
    private State state = State.GREEN;

    public LimitMonitor(long nowNanos) {
        validNanos = nowNanos;
    }

    public State state() {
        return state;
    }

    /** Takes a value, which is NaN if invalid. An invalid one is evidence for neither side of a bound. */
    public State step(Limit limit, double value, long nowNanos) {
        if (Double.isNaN(value)) {
            state = nowNanos - validNanos >= limit.staleAfter().toNanos() ? State.STALE : state;
            return state;
        }
        if (state == State.STALE) {
            yellow.differs = false;
            red.differs = false;
        }
        validNanos = nowNanos;
        State seen = limit.of(value);
        yellow.step(seen != State.GREEN, limit.persistence().toNanos(), nowNanos);
        red.step(seen == State.RED, limit.persistence().toNanos(), nowNanos);
        state = red.beyond ? State.RED : yellow.beyond ? State.YELLOW : State.GREEN;
        return state;
    }

    private static final class Side {
        boolean beyond;
        boolean differs;
        private long sinceNanos;

        void step(boolean seenBeyond, long persistenceNanos, long nowNanos) {
            sinceNanos = differs ? sinceNanos : nowNanos;
            differs = seenBeyond != beyond;
            if (differs && nowNanos - sinceNanos >= persistenceNanos) {
                beyond = seenBeyond;
                differs = false;
            }
        }
    }
}
