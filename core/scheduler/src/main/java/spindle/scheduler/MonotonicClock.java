package spindle.scheduler;

/** Time that only moves forward. It is unrelated to UTC and may wrap, so compare readings by subtracting them. */
@FunctionalInterface
public interface MonotonicClock {
    /** Returns the time in nanoseconds from an arbitrary origin. */
    long nanos();

    /** Returns the machine's own monotonic clock. */
    static MonotonicClock system() {
        return System::nanoTime;
    }
}
