package spindle.scheduler;

/** A clock that moves only when told to, for simulations and tests. One thread uses it. */
public final class VirtualClock implements MonotonicClock {
    private long nanos;

    public VirtualClock(long startNanos) {
        nanos = startNanos;
    }

    @Override
    public long nanos() {
        return nanos;
    }

    /** Moves the clock to a time. An earlier time leaves it where it is. */
    public void advanceTo(long laterNanos) {
        if (laterNanos - nanos > 0) {
            nanos = laterNanos;
        }
    }
}
