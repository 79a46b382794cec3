package spindle.app.internal.runtime;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.Device;
import spindle.app.Result;
import spindle.board.internal.Worker;

/** One device's jobs. A job that overruns its time-out fails, and so do those behind it for as long as it hangs. */
final class DeviceQueue<D> implements Device<D> {
    /** Hears the queue, on the flight thread. */
    interface Listener {
        void queued();

        /** The device has begun to fail, or works again. */
        void changed(Optional<String> failure);

        /** Runs what gives a job's owner its result. */
        void deliver(Runnable result);
    }

    private static final int MOST_WAITING = 16;

    private final D device;
    private final Worker worker;
    private final Listener listener;
    private final Deque<Request<?>> waiting = new ArrayDeque<>();
    private @Nullable Request<?> running;
    private long startNanos;
    private long failures;
    private boolean failing;

    DeviceQueue(D device, Worker worker, Listener listener) {
        this.device = device;
        this.worker = worker;
        this.listener = listener;
    }

    @Override
    public <T> void submit(Duration timeout, Job<D, T> job, Consumer<Result<T>> then) {
        Request<T> request = new Request<>(timeout, job, then);
        if (waiting.size() == MOST_WAITING) {
            request.fail(MOST_WAITING + " jobs are waiting already");
            return;
        }
        // A listener that submits the next job must not keep the task running, so that job waits for the poll.
        boolean wake = idle();
        waiting.add(request);
        if (wake) {
            listener.queued();
        }
    }

    @Override
    public boolean idle() {
        return running == null && waiting.isEmpty();
    }

    long failures() {
        return failures;
    }

    /** Ends one job or begins one, and returns whether any is left. */
    boolean step(long nowNanos) {
        Request<?> request = running;
        if (request == null && !waiting.isEmpty()) {
            running = waiting.remove();
            startNanos = nowNanos;
            if (worker.idle()) {
                worker.start(running);
                return true;
            }
            running.fail("an earlier job still hangs");
            running = null;
        } else if (request != null && worker.idle()) {
            request.end();
            running = null;
        } else if (request != null && nowNanos - startNanos >= request.timeout.toNanos()) {
            request.fail("it gave no answer in " + request.timeout.toMillis() + " ms");
            running = null;
        }
        return !idle();
    }

    private final class Request<T> implements Runnable {
        final Duration timeout;
        private final Job<D, T> job;
        private final Consumer<Result<T>> then;
        private Result<T> result = Result.failure("the job did not end normally");

        Request(Duration timeout, Job<D, T> job, Consumer<Result<T>> then) {
            this.timeout = timeout;
            this.job = job;
            this.then = then;
        }

        @Override
        public void run() {
            try {
                result = Result.of(job.run(device));
            } catch (IOException e) {
                result = Result.failure(Objects.requireNonNullElse(e.getMessage(), e.toString()));
            } catch (RuntimeException e) {
                result = Result.failure(Components.describe(e));
            }
        }

        void end() {
            tell(result);
        }

        void fail(String why) {
            tell(Result.failure(why));
        }

        private void tell(Result<T> outcome) {
            failures += outcome.ok() ? 0 : 1;
            if (failing == outcome.ok()) {
                failing = !outcome.ok();
                listener.changed(failing ? Optional.of(outcome.error()) : Optional.empty());
            }
            listener.deliver(() -> then.accept(outcome));
        }
    }
}
