package spindle.scheduler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import spindle.scheduler.MessageQueue.WhenFull;

class SchedulerTest implements TaskListener {
    private static final long MS = 1_000_000;
    // Half a second short of the wrap, so that every rule is shown across it.
    private static final long START = Long.MAX_VALUE - 500 * MS;

    private final VirtualClock clock = new VirtualClock(START);
    private final Scheduler scheduler = new Scheduler(clock, this);
    private final List<String> log = new ArrayList<>();

    @Override
    public void completed(TaskContext task) {}

    @Override
    public void failed(TaskContext task, Throwable cause) {
        log.add(task.name() + " threw " + cause.getMessage());
    }

    @Test
    void theHighestPriorityRunsFirstAndEqualsInTheOrderAdded() {
        add("low", 1, 100, task -> () -> log.add("low"));
        add("high", 9, 100, task -> () -> log.add("high"));
        add("low too", 1, 100, task -> () -> log.add("low too"));
        scheduler.runReady();
        assertThat(log).containsExactly("high", "low", "low too");
    }

    @Test
    void aTaskThatBecomesReadyWaitsForTheRunningStepAndThenGoesFirst() {
        TaskContext high = add("high", 9, 10, task -> () -> log.add("high@" + millis()));
        add("slow", 2, 1000, task -> () -> spend(14));
        add("low", 1, 1000, task -> () -> log.add("low@" + millis()));
        scheduler.runReady();
        assertThat(log).containsExactly("high@0", "high@14", "low@14");
        assertThat(high.stats().maxLatenessNanos()).isEqualTo(4 * MS);
    }

    @Test
    void periodsDoNotDriftWithTheTimeThatStepsTake() {
        TaskContext task = add("a", 1, 300, context -> () -> {
            log.add("" + millis());
            spend(7);
        });
        runUntil(1000);
        assertThat(log).containsExactly("0", "300", "600", "900");
        assertThat(task.stats().maxRunNanos()).isEqualTo(7 * MS);
        assertThat(task.stats().totalRunNanos()).isEqualTo(28 * MS);
        assertThat(task.stats().overruns()).isZero();
    }

    @Test
    void missedPeriodsAreCountedAndNotMadeUp() {
        TaskContext task = add("a", 1, 100, context -> () -> {
            log.add("" + millis());
            spend(millis() == 0 ? 250 : 0);
        });
        runUntil(400);
        assertThat(log).containsExactly("0", "250", "300", "400");
        assertThat(task.stats().overruns()).isEqualTo(2);
    }

    @Test
    void anExceptionIsRecordedAndStopsNoTask() {
        TaskContext bad = add("bad", 9, 100, task -> () -> {
            throw new StackOverflowError("deep");
        });
        add("good", 1, 100, task -> () -> log.add("good"));
        runUntil(100);
        assertThat(log).containsExactly("bad threw deep", "good", "bad threw deep", "good");
        assertThat(bad.stats().failures()).isEqualTo(2);
    }

    @Test
    void aTimerWakesItsTaskOnceBetweenPeriods() {
        add("a", 1, 1000, task -> {
            Timer timer = task.timer();
            Timer cancelled = task.timer();
            return () -> {
                log.add(millis() + " " + task.periodDue() + " " + timer.expired());
                if (task.periodDue()) {
                    timer.start(600 * MS);
                    cancelled.start(300 * MS);
                    cancelled.cancel();
                }
            };
        });
        runUntil(999);
        assertThat(log).containsExactly("0 true false", "600 false true");
    }

    @Test
    void aFullQueueDropsWhatItSaysAndCountsIt() {
        TaskContext task = add("a", 1, 1000, context -> () -> {});
        MessageQueue<Integer> keepsOld = task.queue(2, WhenFull.DROP_NEWEST);
        MessageQueue<Integer> keepsNew = task.queue(2, WhenFull.DROP_OLDEST);
        for (int i = 1; i <= 3; i++) {
            assertThat(keepsOld.offer(i)).isEqualTo(i <= 2);
            assertThat(keepsNew.offer(i)).isTrue();
        }
        assertThat(List.of(keepsOld.poll(), keepsOld.poll(), keepsNew.poll(), keepsNew.poll()))
                .containsExactly(1, 2, 2, 3);
        assertThat(keepsOld.poll()).isNull();
        assertThat(task.queueHighWater()).isEqualTo(2);
        assertThat(task.queueDropped()).isEqualTo(2);
    }

    @Test
    void aMessageFromAnotherThreadWakesTheRealLoop() throws Exception {
        Scheduler real = new Scheduler(MonotonicClock.system(), this);
        CompletableFuture<MessageQueue<String>> inbox = new CompletableFuture<>();
        CompletableFuture<String> received = new CompletableFuture<>();
        real.add(new TaskSpec("a", 1, Duration.ofDays(1), Duration.ZERO), task -> {
            MessageQueue<String> queue = task.queue(1, WhenFull.DROP_NEWEST);
            return () -> {
                if (!inbox.complete(queue)) {
                    received.complete(queue.poll());
                }
            };
        });
        Thread thread = new Thread(real::run);
        thread.start();
        inbox.get(30, TimeUnit.SECONDS).offer("hello");
        assertThat(received.get(30, TimeUnit.SECONDS)).isEqualTo("hello");
        real.stop();
        thread.join(30_000);
        assertThat(thread.isAlive()).isFalse();
    }

    @Test
    void aSuspendedTaskRunsNoMore() {
        TaskContext task = add("a", 1, 100, context -> () -> log.add("ran"));
        scheduler.suspend(task);
        task.wake();
        runUntil(500);
        assertThat(log).isEmpty();
    }

    @Test
    void twoTasksCannotShareAName() {
        add("a", 1, 100, task -> () -> {});
        assertThatIllegalArgumentException().isThrownBy(() -> add("a", 2, 100, task -> () -> {}));
    }

    @Test
    void runningAllocatesNothing() {
        TaskContext busy = add("a", 1, 1, task -> {
            MessageQueue<String> queue = task.queue(4, WhenFull.DROP_OLDEST);
            Timer timer = task.timer();
            return () -> {
                if (task.periodDue()) {
                    queue.offer("message");
                    timer.start(MS / 2);
                } else {
                    queue.poll();
                }
            };
        });
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        runUntil(50_000);
        long before = threads.getCurrentThreadAllocatedBytes();
        runUntil(100_000);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertThat(busy.stats().runs()).isGreaterThan(300_000);
        // The smallest object in each of 50,000 periods would be 800,000 bytes; the JVM's own doings are a few hundred.
        assertThat(allocated).isLessThan(4096);
    }

    private TaskContext add(String name, int priority, int periodMillis, Function<TaskContext, Task> factory) {
        scheduler.add(new TaskSpec(name, priority, Duration.ofMillis(periodMillis), Duration.ZERO), factory);
        return scheduler.tasks().stream()
                .filter(task -> task.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void runUntil(long millis) {
        long end = START + millis * MS;
        while (scheduler.idleNanos() <= end - clock.nanos()) {
            clock.advanceTo(clock.nanos() + scheduler.idleNanos());
            scheduler.runReady();
        }
    }

    private void spend(long millis) {
        clock.advanceTo(clock.nanos() + millis * MS);
    }

    private long millis() {
        return (clock.nanos() - START) / MS;
    }
}
