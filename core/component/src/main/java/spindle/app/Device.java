package spindle.app;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * A bus or port behind a worker, so that no task waits for it. Jobs run one at a time, in order, and up to 16 can wait.
 * The first failure after a success is the event {@code device.failed}.
 *
 * @param <D> what a job works on
 */
public interface Device<D> {
    /** Blocking work. It runs on the worker's thread, so it must touch none of the component's fields. */
    @FunctionalInterface
    interface Job<D, T> {
        T run(D device) throws IOException;
    }

    /** Queues a job. The listener is called once, on the flight thread, with its result or why there is none. */
    <T> void submit(Duration timeout, Job<D, T> job, Consumer<Result<T>> then);

    /** The same, with a time-out of one second. */
    default <T> void submit(Job<D, T> job, Consumer<Result<T>> then) {
        submit(Duration.ofSeconds(1), job, then);
    }

    /** Returns whether every job has had its result. */
    boolean idle();
}
