package spindle.scheduler;

/** A one-shot timer that wakes the task it belongs to. */
public final class Timer {
    private final MonotonicClock clock;
    boolean running;
    long dueNanos;
    private boolean expired;

    Timer(MonotonicClock clock) {
        this.clock = clock;
    }

    /** Starts the timer afresh. */
    public void start(long delayNanos) {
        dueNanos = clock.nanos() + delayNanos;
        running = true;
        expired = false;
    }

    /** Stops the timer and forgets an expiry. */
    public void cancel() {
        running = false;
        expired = false;
    }

    /** Returns whether the timer has run out since it was last started. */
    public boolean expired() {
        return expired;
    }

    boolean due(long nowNanos) {
        return running && nowNanos - dueNanos >= 0;
    }

    void expire() {
        running = false;
        expired = true;
    }
}
