package spindle.app.internal.state;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import spindle.board.internal.Worker;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Gives the store's jobs to the disk worker, one at a time, and says when the disk fails and when it is back. */
public final class StorageTask implements Task {
    private static final long POLL_NANOS = 5_000_000;
    private static final long PATIENCE_NANOS = 5_000_000_000L;
    private static final String HANGS = "the disk does not answer";

    private final TaskContext task;
    private final Store store;
    private final Worker worker;
    private final Timer poll;
    private final EventType problem;
    private final EventType recovered;
    private final Set<String> failing = new TreeSet<>();
    private Store.@Nullable Job job;
    private long jobNanos;
    private Optional<String> failure = Optional.empty();

    public StorageTask(TaskContext task, Dictionary dictionary, Store store, Worker worker) {
        this.task = task;
        this.store = store;
        this.worker = worker;
        poll = task.timer();
        problem = dictionary.event("storage.problem", Severity.ERROR, "Stored state is damaged or at risk", "reason");
        recovered = dictionary.event("storage.recovered", Severity.INFO, "The disk works again");
        dictionary.flag(
                "storage.ok",
                "Whether the latest write of each stored item succeeded",
                () -> failing.isEmpty() && !store.anyUnsaved());
        store.attach(task::wake, problem::raise);
    }

    @Override
    public void step() {
        if (!worker.idle()) {
            if (task.nanos() - jobNanos < PATIENCE_NANOS) {
                poll.start(POLL_NANOS);
            } else {
                end(Optional.of(HANGS));
                store.giveUp(HANGS);
            }
            return;
        }
        end(failure);
        Store.Job next = store.next();
        if (next != null) {
            job = next;
            jobNanos = task.nanos();
            worker.start(() -> work(next));
            task.wake();
        }
    }

    /** Saves what is left, on the calling thread, once the tasks have stopped; or returns false if the worker is busy. */
    public boolean finish() {
        if (!worker.idle()) {
            return false;
        }
        end(failure);
        store.flush();
        return true;
    }

    private void work(Store.Job next) {
        failure = Optional.of("an internal error");
        try {
            next.work().run();
            failure = Optional.empty();
        } catch (IOException e) {
            failure = Optional.of(e.getMessage() == null ? e.toString() : e.getMessage());
        }
    }

    private void end(Optional<String> outcome) {
        Store.Job ended = job;
        if (ended == null) {
            return;
        }
        job = null;
        if (outcome.isPresent() && failing.add(ended.name())) {
            problem.raise(ended.name() + " cannot be saved or read: " + outcome.get());
        } else if (outcome.isEmpty() && failing.remove(ended.name()) && failing.isEmpty()) {
            recovered.raise();
        }
        ended.then().accept(outcome);
    }
}
