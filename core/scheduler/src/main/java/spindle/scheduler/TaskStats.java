package spindle.scheduler;

/** What a task has cost since the scheduler started. */
public final class TaskStats {
    long runs;
    long failures;
    long overruns;
    long maxRunNanos;
    long totalRunNanos;
    long maxLatenessNanos;
    long latenessNanos;

    TaskStats() {}

    /** Returns the number of steps, failed ones included. */
    public long runs() {
        return runs;
    }

    /** Returns the number of steps that threw. */
    public long failures() {
        return failures;
    }

    /** Returns the number of periods whose step was skipped, or ended after the next period had begun. */
    public long overruns() {
        return overruns;
    }

    /** Returns the time that the longest step took. */
    public long maxRunNanos() {
        return maxRunNanos;
    }

    /** Returns the time that all steps took together. */
    public long totalRunNanos() {
        return totalRunNanos;
    }

    /** Returns the longest delay from a periodic release to the start of its step. */
    public long maxLatenessNanos() {
        return maxLatenessNanos;
    }

    /** Returns that delay for the latest period. */
    public long latenessNanos() {
        return latenessNanos;
    }
}
