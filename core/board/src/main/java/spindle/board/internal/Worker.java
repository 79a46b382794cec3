package spindle.board.internal;

/**
 * Runs blocking I/O away from the flight thread, one job at a time.
 *
 * <p>Its queue is one job deep: a task that finds the worker busy skips its turn and counts that. The job and all it
 * touches belong to the worker from {@link #start} until {@link #idle} next returns true, and to the flight thread
 * otherwise, so neither side needs a lock.
 */
public interface Worker {
    /** Returns whether the last job has ended. */
    boolean idle();

    /** Starts a job, which must catch its own exceptions. The worker must be idle. */
    void start(Runnable job);
}
