package spindle.watchdog.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.TaskContext;

/** Is kicked only while every task reports in time, and bites when the kicks have stopped for its time-out. */
public final class Watchdog {
    /** Why the watchdog bit. */
    public record Bite(String task, String reason) {}

    private static final class Watched {
        final TaskContext task;
        final long deadlineNanos;
        volatile long reportNanos;

        Watched(TaskContext task, long deadlineNanos, long nowNanos) {
            this.task = task;
            this.deadlineNanos = deadlineNanos;
            this.reportNanos = nowNanos;
        }

        long overdueNanos(long nowNanos) {
            return nowNanos - reportNanos - deadlineNanos;
        }
    }

    private final MonotonicClock clock;
    private final long timeoutNanos;
    private final Supplier<@Nullable TaskContext> running;
    private final List<Watched> watched = new ArrayList<>();
    private volatile long kickNanos;
    private final AtomicLong kicks = new AtomicLong();

    /** The supplier names the task that is in the middle of a step, which is the culprit when all fall silent. */
    public Watchdog(MonotonicClock clock, Duration timeout, Supplier<@Nullable TaskContext> running) {
        this.clock = clock;
        this.timeoutNanos = timeout.toNanos();
        this.running = running;
        this.kickNanos = clock.nanos();
    }

    /** Requires a report from a task at least once in each deadline. All are named before watching starts. */
    public void watch(TaskContext task, Duration deadline) {
        watched.add(new Watched(task, deadline.toNanos(), clock.nanos()));
    }

    /** Notes that a task has done a step. A task that is not watched may report too. */
    public void report(TaskContext task) {
        for (int i = 0; i < watched.size(); i++) {
            if (watched.get(i).task == task) {
                watched.get(i).reportNanos = clock.nanos();
                return;
            }
        }
    }

    /** Kicks the watchdog, unless a task is overdue; returns whether it did. */
    public boolean kickIfAllReported() {
        long now = clock.nanos();
        if (mostOverdue(now) != null) {
            return false;
        }
        kickNanos = now;
        kicks.incrementAndGet();
        return true;
    }

    public long kicks() {
        return kicks.get();
    }

    /** Returns the bite, if the kicks have stopped for the time-out. Any thread may call this. */
    public Optional<Bite> check() {
        long now = clock.nanos();
        if (now - kickNanos <= timeoutNanos) {
            return Optional.empty();
        }
        TaskContext stuck = running.get();
        Watched silent = mostOverdue(now);
        if (stuck != null && nobodyReportedSince(now - timeoutNanos / 2)) {
            return Optional.of(new Bite(stuck.name(), "is stuck in a step"));
        }
        if (silent != null) {
            long seconds = Duration.ofNanos(now - silent.reportNanos).toSeconds();
            return Optional.of(new Bite(silent.task.name(), "has not reported for " + seconds + " s"));
        }
        // Every task is within its deadline again, so the next kick is about to come.
        return Optional.empty();
    }

    private boolean nobodyReportedSince(long sinceNanos) {
        return watched.stream().allMatch(each -> each.reportNanos - sinceNanos < 0);
    }

    private @Nullable Watched mostOverdue(long nowNanos) {
        Watched worst = null;
        for (int i = 0; i < watched.size(); i++) {
            Watched each = watched.get(i);
            if (each.overdueNanos(nowNanos) > (worst == null ? 0 : worst.overdueNanos(nowNanos))) {
                worst = each;
            }
        }
        return worst;
    }
}
