package spindle.app.internal.files;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Downlink;
import spindle.board.internal.Worker;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.storage.internal.Disk;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;

/** Does the work on the files folder, one job at a time, on a worker of its own: a long checksum delays no saved state. */
final class FileTask implements Task {
    /** Blocking work, whose exception fails the command that asked for it. */
    public interface Work<T> {
        T on(FileStore store) throws IOException;
    }

    private static final int MOST_WAITING = 64;
    private static final long POLL_NANOS = 2_000_000;
    private static final long PATIENCE_NANOS = 60_000_000_000L;

    private final TaskContext task;
    private final FileStore store;
    private final Worker worker;
    private final Timer poll;
    private final Deque<Job<?>> jobs = new ArrayDeque<>();
    private final FileSender sender;
    private final FileReceiver receiver;
    private @Nullable Job<?> running;
    private long runningNanos;

    FileTask(TaskContext task, Services services, Disk folder, Worker worker, Downlink downlink) {
        this.task = task;
        this.worker = worker;
        store = new FileStore(folder, services.config().operations().fileBytes());
        poll = task.timer();
        sender = new FileSender(task, this, () -> services.config().operations().storedPerSecond(), downlink);
        receiver = new FileReceiver(task, this, downlink);
        FileCommands.declare(services.dictionary(), this, sender, receiver);
    }

    FileReceiver receiver() {
        return receiver;
    }

    /** Queues a command's first job. Its result comes on the flight thread. */
    public <T> void begin(Work<T> work, CommandType.Ending onFailure, Consumer<T> result) throws CommandRefusal {
        if (jobs.size() >= MOST_WAITING) {
            throw new CommandRefusal("the files folder has " + MOST_WAITING + " jobs waiting; try again later");
        }
        then(work, onFailure, result);
    }

    /** Queues a further job of a command that has begun. */
    public <T> void then(Work<T> work, CommandType.Ending onFailure, Consumer<T> result) {
        jobs.add(new Job<>(work, onFailure, result));
        task.wake();
    }

    @Override
    public void step() {
        sender.step();
        receiver.step();
        Job<?> last = running;
        if (worker.idle()) {
            running = jobs.poll();
            if (running != null) {
                runningNanos = task.nanos();
                worker.start(running);
                task.wake();
            }
            if (last != null) {
                last.report();
            }
        } else if (task.nanos() - runningNanos < PATIENCE_NANOS) {
            poll.start(POLL_NANOS);
        } else {
            running = null;
            for (Job<?> job = last == null ? jobs.poll() : last; job != null; job = jobs.poll()) {
                job.onFailure.end(false, "the disk does not answer");
            }
        }
    }

    private final class Job<T> implements Runnable {
        final CommandType.Ending onFailure;
        private final Work<T> work;
        private final Consumer<T> result;
        private @Nullable T value;
        private String failure = "an internal error";

        Job(Work<T> work, CommandType.Ending onFailure, Consumer<T> result) {
            this.work = work;
            this.onFailure = onFailure;
            this.result = result;
        }

        @Override
        public void run() {
            try {
                value = work.on(store);
            } catch (IOException e) {
                failure = e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e.toString();
            }
        }

        void report() {
            if (value == null) {
                onFailure.end(false, failure);
            } else {
                result.accept(value);
            }
        }
    }
}
