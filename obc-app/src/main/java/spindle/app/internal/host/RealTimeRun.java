package spindle.app.internal.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.coordination.Standby;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.ProcessExit;
import spindle.app.internal.platform.Program;
import spindle.watchdog.internal.KickForwarder;
import spindle.watchdog.internal.Watchdog;
import spindle.watchdog.internal.WatchdogThread;

/** Runs a flight on the calling thread until the process is told to end, or the watchdog ends it. */
public final class RealTimeRun {
    private static final long LAST_ACT_MILLIS = 1500;
    private static final long START_UP_SECONDS = 60;

    private final HostPlatform platform;
    private final Thread flightThread = Thread.currentThread();
    private final CountDownLatch switchedOff = new CountDownLatch(1);
    private final CountDownLatch saved = new CountDownLatch(1);
    private volatile Program program;
    private volatile WatchdogThread watchdog;
    private volatile boolean ending;

    private RealTimeRun(Program first, HostPlatform platform) {
        this.platform = platform;
        program = first;
        watchdog = watching(first, flightThread);
    }

    /** Builds the program and runs it. However it ends, the coils and burn wires go off and the wheels hold their speeds. */
    public static void fly(Configuration configuration, HostPlatform platform) {
        boolean redundant = configuration.config().coordination().isPresent();
        new RealTimeRun(
                        guarded(() ->
                                redundant ? new Standby(configuration, platform) : new Flight(configuration, platform)),
                        platform)
                .run();
    }

    private void run() {
        List<KickForwarder> feeders = platform.outsideWatchdogs().stream()
                .map(outside -> new KickForwarder(
                        () -> program.watchdog().kicks(),
                        outside,
                        words -> System.err.println("obc: watchdog: " + words)))
                .toList();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> end(feeders)));
        platform.keepWheelPortsOpen(() -> await(switchedOff, 3));
        runToItsEnd();
        program.successor().filter(next -> !ending).ifPresent(next -> {
            watchdog.close();
            program = guarded(next);
            watchdog = watching(program, flightThread);
            runToItsEnd();
        });
        saved.countDown();
    }

    private void runToItsEnd() {
        if (!ending) {
            program.scheduler().run();
        }
        while (!program.finish()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void end(List<KickForwarder> feeders) {
        ending = true;
        watchdog.close();
        program.scheduler().stop();
        briefly(program.switchOffs());
        switchedOff.countDown();
        await(saved, 5);
        List<Runnable> farewells = new ArrayList<>(List.of(platform::closeLink));
        feeders.forEach(feeder -> farewells.add(() -> feeder.release(platform.exitStatus() != 0)));
        briefly(farewells);
        platform.startAnewIfDue();
    }

    private static WatchdogThread watching(Program program, Thread flightThread) {
        return new WatchdogThread(program.watchdog(), bite -> halt(program, bite, flightThread));
    }

    /** No task reports yet while the flight is built, so that has a deadline of its own. */
    private static Program guarded(Supplier<Program> startUp) {
        CountDownLatch built = new CountDownLatch(1);
        ProcessExit.daemon(() -> {
            if (!await(built, START_UP_SECONDS)) {
                briefly(List.of(() ->
                        System.err.println("obc: watchdog: start-up has taken " + START_UP_SECONDS + " s; exiting")));
                Runtime.getRuntime().halt(1);
            }
        });
        try {
            return startUp.get();
        } finally {
            built.countDown();
        }
    }

    // No shutdown hook runs: one that waited on the stuck thread would undo the watchdog.
    private static void halt(Program flight, Watchdog.Bite bite, Thread flightThread) {
        try {
            List<StackTraceElement> stack = List.of(flightThread.getStackTrace());
            flight.scheduler().tasks().forEach(flight.scheduler()::suspend);
            briefly(flight.switchOffs());
            briefly(List.of(
                    () -> System.err.println("obc: watchdog: task " + bite.task() + " " + bite.reason() + "; exiting"),
                    () -> {
                        try {
                            flight.recordCrash(bite, stack);
                        } catch (IOException e) {
                            System.err.println("obc: the crash record cannot be saved: " + e.getMessage());
                        }
                    }));
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    /** Runs things that may each block for ever, side by side, and waits for them only a little. */
    private static void briefly(List<Runnable> actions) {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(LAST_ACT_MILLIS);
        try {
            for (Thread thread : actions.stream().map(ProcessExit::daemon).toList()) {
                TimeUnit.NANOSECONDS.timedJoin(thread, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean await(CountDownLatch latch, long seconds) {
        try {
            return latch.await(seconds, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
