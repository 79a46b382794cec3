package spindle.watchdog.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Scheduler;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.TaskListener;
import spindle.scheduler.TaskSpec;
import spindle.scheduler.VirtualClock;

class WatchdogTest implements TaskListener {
    private final VirtualClock clock = new VirtualClock(0);
    private Scheduler scheduler;
    private Watchdog watchdog;
    private volatile boolean broken;

    @Override
    public void completed(TaskContext task) {
        watchdog.report(task);
    }

    @Override
    public void failed(TaskContext task, Throwable cause) {}

    @Test
    void itNeverBitesWhileEveryTaskReports() {
        build(clock, () -> {});
        runFor(60);
        assertThat(watchdog.check()).isEmpty();
        assertThat(watchdog.kicks()).isEqualTo(600);
    }

    @Test
    void aTaskThatKeepsThrowingStopsTheKicksAndIsNamed() {
        build(clock, () -> {
            if (broken) {
                throw new IllegalStateException();
            }
        });
        runFor(5);
        broken = true;
        runFor(2);
        long kicks = watchdog.kicks();
        assertThat(watchdog.check()).isEmpty();
        runFor(2);
        assertThat(watchdog.kicks()).isEqualTo(kicks);
        assertThat(watchdog.check()).contains(new Watchdog.Bite("suspect", "has not reported for 4 s"));
    }

    @Test
    void kicksResumeWhenTheTaskReportsBeforeTheTimeOut() {
        build(clock, () -> {
            if (broken) {
                throw new IllegalStateException();
            }
        });
        broken = true;
        runFor(2);
        broken = false;
        runFor(10);
        assertThat(watchdog.check()).isEmpty();
    }

    @Test
    void aFlightThreadStuckInALoopIsNamedFromOutside() throws Exception {
        broken = true;
        build(MonotonicClock.system(), () -> {
            while (broken) {
                Thread.onSpinWait();
            }
        });
        CompletableFuture<Watchdog.Bite> bite = new CompletableFuture<>();
        new Thread(scheduler::run).start();
        WatchdogThread thread = new WatchdogThread(watchdog, bite::complete);
        try {
            assertThat(bite.get(30, TimeUnit.SECONDS)).isEqualTo(new Watchdog.Bite("suspect", "is stuck in a step"));
        } finally {
            thread.close();
            scheduler.stop();
            broken = false;
        }
    }

    private void build(MonotonicClock time, Task suspect) {
        scheduler = new Scheduler(time, this);
        watchdog = new Watchdog(time, Duration.ofSeconds(2), scheduler::running);
        Duration period = Duration.ofMillis(100);
        scheduler.add(new TaskSpec("innocent", 3, period, Duration.ZERO), task -> () -> {});
        scheduler.add(new TaskSpec("suspect", 2, period, Duration.ZERO), task -> suspect);
        scheduler.add(new TaskSpec("watchdog", 1, period, Duration.ZERO), task -> watchdog::kickIfAllReported);
        scheduler.tasks().forEach(task -> watchdog.watch(task, Duration.ofSeconds(1)));
    }

    private void runFor(int seconds) {
        for (int i = 0; i < seconds * 10; i++) {
            scheduler.runReady();
            clock.advanceTo(clock.nanos() + scheduler.idleNanos());
        }
    }
}
