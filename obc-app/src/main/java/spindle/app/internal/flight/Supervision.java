package spindle.app.internal.flight;

import java.time.Duration;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Scheduler;
import spindle.scheduler.TaskContext;
import spindle.scheduler.TaskListener;
import spindle.scheduler.TaskStats;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.watchdog.internal.Watchdog;

/** Joins the scheduler to the watchdog and to telemetry: a step that returns is a report, one that throws an event. */
public final class Supervision implements TaskListener {
    // A task may lose one step, and be a second late with the next, before the kicks stop.
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final Dictionary dictionary;
    private final Scheduler scheduler;
    private final Watchdog watchdog;
    private final EventType failed;

    public Supervision(Dictionary dictionary, MonotonicClock clock, Duration timeout) {
        this.dictionary = dictionary;
        scheduler = new Scheduler(clock, this);
        watchdog = new Watchdog(clock, timeout, scheduler::running);
        failed = dictionary.event("task.failed", Severity.ERROR, "A task's step threw", "task", "error", "at");
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    /** Puts every task under the watchdog and declares its channels; called when all have been added. */
    public void watchAllTasks() {
        for (TaskContext task : scheduler.tasks()) {
            watchdog.watch(task, task.spec().period().multipliedBy(2).plus(GRACE));
            String name = "task." + task.name();
            TaskStats stats = task.stats();
            dictionary.real(name + ".run_time", "s", "Longest step", () -> stats.maxRunNanos() / 1e9);
            dictionary.real(name + ".busy_time", "s", "All steps together", () -> stats.totalRunNanos() / 1e9);
            dictionary.real(name + ".lateness", "s", "Latest start of a period", () -> stats.maxLatenessNanos() / 1e9);
            dictionary.count(name + ".overruns", "Periods skipped or overrun", stats::overruns);
            dictionary.count(name + ".failures", "Steps that threw", stats::failures);
            dictionary.count(name + ".queue_high_water", "Most messages queued", task::queueHighWater);
            dictionary.count(name + ".queue_dropped", "Messages lost to a full queue", task::queueDropped);
        }
    }

    @Override
    public void completed(TaskContext task) {
        watchdog.report(task);
    }

    @Override
    public void failed(TaskContext task, Throwable cause) {
        StackTraceElement[] stack = cause.getStackTrace();
        failed.raise(task.name(), cause, stack.length == 0 ? null : stack[0]);
    }
}
