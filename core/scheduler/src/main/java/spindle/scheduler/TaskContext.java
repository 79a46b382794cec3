package spindle.scheduler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A task's place in the scheduler: its clock, its queues and timers, and its statistics. */
public final class TaskContext {
    private final Scheduler scheduler;
    private final MonotonicClock clock;
    private final TaskSpec spec;
    private final long periodNanos;
    private final TaskStats stats = new TaskStats();
    private final List<MessageQueue<?>> queues = new ArrayList<>();
    private Timer[] timers = {};
    private long releaseNanos;
    private boolean released;
    private volatile boolean woken;
    boolean suspended;
    Task task = () -> {};

    TaskContext(Scheduler scheduler, MonotonicClock clock, TaskSpec spec) {
        this.scheduler = scheduler;
        this.clock = clock;
        this.spec = spec;
        this.periodNanos = spec.period().toNanos();
    }

    public String name() {
        return spec.name();
    }

    public TaskSpec spec() {
        return spec;
    }

    public TaskStats stats() {
        return stats;
    }

    /** Returns the time on the scheduler's clock. */
    public long nanos() {
        return clock.nanos();
    }

    /** Returns whether the running step is that of a period, and not only of a message, timer or wake-up. */
    public boolean periodDue() {
        return released;
    }

    /** Asks for one more step. A task that leaves messages in its queue calls this to come back for them. */
    public void wake() {
        woken = true;
        scheduler.signal();
    }

    /** Creates a queue whose messages wake this task. */
    public <T> MessageQueue<T> queue(int capacity, MessageQueue.WhenFull whenFull) {
        MessageQueue<T> queue = new MessageQueue<>(this, capacity, whenFull);
        queues.add(queue);
        return queue;
    }

    /** Creates a timer, not yet started, that wakes this task. */
    public Timer timer() {
        Timer timer = new Timer(clock);
        timers = Arrays.copyOf(timers, timers.length + 1);
        timers[timers.length - 1] = timer;
        return timer;
    }

    /** Returns the most messages that any one of this task's queues has held. */
    public int queueHighWater() {
        return queues.stream().mapToInt(MessageQueue::highWater).max().orElse(0);
    }

    /** Returns the number of messages that this task's queues have lost by being full. */
    public long queueDropped() {
        return queues.stream().mapToLong(MessageQueue::dropped).sum();
    }

    void start(long nowNanos) {
        releaseNanos = nowNanos + spec.phase().toNanos();
    }

    /** Returns how long until the task is ready: zero or less if it is. */
    long waitNanos(long nowNanos) {
        if (suspended) {
            return Long.MAX_VALUE;
        }
        long wait = woken ? 0 : releaseNanos - nowNanos;
        for (Timer timer : timers) {
            if (timer.running) {
                wait = Math.min(wait, timer.dueNanos - nowNanos);
            }
        }
        return wait;
    }

    void beginStep(long nowNanos) {
        woken = false;
        for (Timer timer : timers) {
            if (timer.due(nowNanos)) {
                timer.expire();
            }
        }
        long late = nowNanos - releaseNanos;
        released = late >= 0;
        if (released) {
            // Missed periods are skipped, not made up in a burst, and the rest stay on their grid.
            long skipped = late / periodNanos;
            releaseNanos += (skipped + 1) * periodNanos;
            stats.overruns += skipped;
            stats.latenessNanos = late;
            stats.maxLatenessNanos = Math.max(stats.maxLatenessNanos, late);
        }
    }

    void endStep(long startNanos) {
        long now = clock.nanos();
        stats.runs++;
        stats.totalRunNanos += now - startNanos;
        stats.maxRunNanos = Math.max(stats.maxRunNanos, now - startNanos);
        if (released && now - releaseNanos > 0) {
            stats.overruns++;
        }
    }
}
