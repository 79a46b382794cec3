package spindle.scheduler;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks one step at a time, the ready one of highest priority first. None pre-empts another.
 *
 * <p>In flight one thread calls {@link #run}. A simulation calls {@link #runReady} instead, and moves a {@link
 * VirtualClock} on by {@link #idleNanos}.
 */
public final class Scheduler {
    private static final long SPIN_NANOS = 300_000;

    private final MonotonicClock clock;
    private final TaskListener listener;
    private TaskContext[] tasks = {};
    private boolean started;
    private @Nullable TaskContext punctual;
    private volatile @Nullable TaskContext running;
    private volatile @Nullable Thread thread;
    private volatile boolean stopped;

    public Scheduler(MonotonicClock clock, TaskListener listener) {
        this.clock = clock;
        this.listener = listener;
    }

    /** Adds the task that the factory makes, and returns it. All tasks are added before the first step. */
    public <T extends Task> T add(TaskSpec spec, Function<TaskContext, T> factory) {
        if (started) {
            throw new IllegalStateException("task " + spec.name() + " comes too late: the scheduler has started");
        }
        if (tasks().stream().anyMatch(other -> other.name().equals(spec.name()))) {
            throw new IllegalArgumentException("there is already a task named " + spec.name());
        }
        TaskContext context = new TaskContext(this, clock, spec);
        T task = factory.apply(context);
        context.task = task;
        List<TaskContext> all = new ArrayList<>(tasks());
        all.add(context);
        all.sort(Comparator.comparingInt((TaskContext each) -> each.spec().priority())
                .reversed());
        tasks = all.toArray(TaskContext[]::new);
        return task;
    }

    /** Returns the tasks, highest priority first. */
    public List<TaskContext> tasks() {
        return List.of(tasks);
    }

    /** Returns the task that is in the middle of a step, if any. */
    public @Nullable TaskContext running() {
        return running;
    }

    /** Puts something around a task's step, for a test that makes it fail. */
    public void intercept(TaskContext task, UnaryOperator<Task> around) {
        task.task = around.apply(task.task);
    }

    /** Lets a suspended task run again. Its periods count from now. */
    public void resume(TaskContext task) {
        task.suspended = false;
        task.start(clock.nanos());
    }

    /** Runs a task no more, until it is resumed. */
    public void suspend(TaskContext task) {
        task.suspended = true;
    }

    /** Runs steps until no task is ready. */
    public void runReady() {
        begin();
        int next = 0;
        long now = clock.nanos();
        while (next < tasks.length && !stopped) {
            if (tasks[next].waitNanos(now) <= 0) {
                step(tasks[next], now);
                next = 0;
                now = clock.nanos();
            } else {
                next++;
            }
        }
    }

    /** Returns how long until a task is ready, unless a message comes first: zero if one is ready now. */
    public long idleNanos() {
        begin();
        long now = clock.nanos();
        long idle = Long.MAX_VALUE;
        for (TaskContext task : tasks) {
            idle = Math.min(idle, task.waitNanos(now));
        }
        return Math.max(0, idle);
    }

    /** Runs the tasks in real time on the calling thread, until {@link #stop}. */
    public void run() {
        thread = Thread.currentThread();
        while (!stopped) {
            runReady();
            long idle = idleNanos();
            long untilSpin = punctual == null ? idle : punctual.waitNanos(clock.nanos()) - SPIN_NANOS;
            if (untilSpin > 0) {
                LockSupport.parkNanos(this, Math.min(idle, untilSpin));
            } else {
                Thread.onSpinWait();
            }
        }
    }

    /**
     * Has {@link #run} wait out the last 0.3 ms before each of one task's periods on the processor, so that the time the
     * kernel takes to wake a thread does not make the task late. It is called before the first step.
     */
    public void bePunctualFor(TaskContext task) {
        punctual = task;
    }

    /** Ends scheduling for good, after the step in progress. Any thread may call this. */
    public void stop() {
        stopped = true;
        signal();
    }

    void signal() {
        Thread parked = thread;
        if (parked != null) {
            LockSupport.unpark(parked);
        }
    }

    private void begin() {
        if (!started) {
            started = true;
            long now = clock.nanos();
            for (TaskContext task : tasks) {
                task.start(now);
            }
        }
    }

    private void step(TaskContext task, long nowNanos) {
        task.beginStep(nowNanos);
        running = task;
        Throwable failure = null;
        try {
            task.task.step();
        } catch (Throwable e) {
            failure = e;
        }
        task.endStep(nowNanos);
        if (failure == null) {
            listener.completed(task);
        } else {
            task.stats().failures++;
            listener.failed(task, failure);
        }
        running = null;
    }
}
