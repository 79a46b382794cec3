package spindle.app.internal.platform;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import spindle.board.internal.Worker;
import spindle.scheduler.Scheduler;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.TaskListener;
import spindle.scheduler.TaskSpec;
import spindle.scheduler.VirtualClock;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Stamp;

/** A scheduler and a dictionary on the virtual clock, for one task under test. */
public final class Rig implements TaskListener {
    /** A worker whose job runs at once, or never ends. */
    public static final class ManualWorker implements Worker {
        public boolean hangs;
        private boolean busy;

        @Override
        public boolean idle() {
            return !busy;
        }

        @Override
        public void start(Runnable job) {
            busy = hangs;
            if (!hangs) {
                job.run();
            }
        }
    }

    public final VirtualClock clock = new VirtualClock(0);
    public final List<Event> events = new ArrayList<>();
    public final Dictionary dictionary = new Dictionary(() -> new Stamp(0, clock.nanos() / 1_000_000), events::add);
    public final ManualWorker worker = new ManualWorker();
    private final Scheduler scheduler = new Scheduler(clock, this);

    public <T extends Task> T add(long periodMillis, Function<TaskContext, T> factory) {
        return scheduler.add(new TaskSpec("task", 1, Duration.ofMillis(periodMillis), Duration.ZERO), factory);
    }

    public void run(long millis) {
        long end = clock.nanos() + millis * 1_000_000;
        scheduler.runReady();
        while (clock.nanos() < end) {
            clock.advanceTo(Math.min(end, clock.nanos() + scheduler.idleNanos()));
            scheduler.runReady();
        }
    }

    @Override
    public void completed(TaskContext task) {}

    @Override
    public void failed(TaskContext task, Throwable cause) {
        throw new AssertionError(cause);
    }
}
