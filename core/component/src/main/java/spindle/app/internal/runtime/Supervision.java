package spindle.app.internal.runtime;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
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

    // Kicks stop while the whole program is paused, so counting them does not blame the console for a pause.
    private static final int KICKS_TO_HUNG = 4;

    private final Dictionary dictionary;
    private final Scheduler scheduler;
    private final Watchdog watchdog;
    private final EventType failed;
    private final EventType hung;
    private @Nullable TaskContext console;
    private long kicksAtConsoleStep;
    private boolean consoleHung;

    public Supervision(Dictionary dictionary, MonotonicClock clock, Duration timeout) {
        this.dictionary = dictionary;
        scheduler = new Scheduler(clock, this);
        watchdog = new Watchdog(clock, timeout, scheduler::running);
        failed = dictionary.event(
                "task.failed", Severity.ERROR, "A task's step threw an exception", "task", "error", "at");
        hung = dictionary.event("task.hung", Severity.ERROR, "A task that is not essential has hung", "task");
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    /** Exempts the console from the watchdog: nobody types in orbit, so its failure is not worth a restart. */
    public void onlyReport(TaskContext consoleTask) {
        console = consoleTask;
    }

    /**
     * Declares each task's channels, and puts it under the watchdog. It is called when all tasks have been added. */
    public void watchAllTasks() {
        for (TaskContext task : scheduler.tasks()) {
            if (task != console) {
                watchdog.watch(task, task.spec().period().multipliedBy(2).plus(GRACE));
            }
            String name = "task." + task.name();
            TaskStats stats = task.stats();
            dictionary.real(
                    name + ".run_time",
                    "s",
                    "The longest time that one step of the task took",
                    () -> stats.maxRunNanos() / 1e9);
            dictionary.real(
                    name + ".busy_time",
                    "s",
                    "The total time of all the task's steps",
                    () -> stats.totalRunNanos() / 1e9);
            dictionary.real(
                    name + ".lateness",
                    "s",
                    "The longest delay in starting a periodic step",
                    () -> stats.maxLatenessNanos() / 1e9);
            dictionary.count(name + ".overruns", "Periods skipped or overrun", stats::overruns);
            dictionary.count(name + ".failures", "Steps that threw an exception", stats::failures);
            dictionary.count(
                    name + ".queue_high_water",
                    "The most messages that were in the task's queue at once",
                    task::queueHighWater);
            dictionary.count(name + ".queue_dropped", "Messages lost to a full queue", task::queueDropped);
        }
    }

    @Override
    public void completed(TaskContext task) {
        watchdog.report(task);
        if (task == console) {
            kicksAtConsoleStep = watchdog.kicks();
            consoleHung = false;
        } else if (console != null && !consoleHung && watchdog.kicks() - kicksAtConsoleStep >= KICKS_TO_HUNG) {
            consoleHung = true;
            hung.raise(console.name());
        }
    }

    @Override
    public void failed(TaskContext task, Throwable cause) {
        StackTraceElement[] stack = cause.getStackTrace();
        failed.raise(task.name(), cause, stack.length == 0 ? null : stack[0]);
    }
}
