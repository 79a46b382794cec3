package spindle.app.internal.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.flight.Flight;
import spindle.watchdog.internal.Feeder;
import spindle.watchdog.internal.Watchdog;
import spindle.watchdog.internal.WatchdogThread;

/** Runs a flight on the calling thread until the process is told to end, or the watchdog ends it. */
public final class RealTimeRun {
    private static final long LAST_ACT_MILLIS = 1500;
    private static final long START_UP_SECONDS = 60;

    private RealTimeRun() {}

    /** Builds the flight and runs it. However it ends, the coils and burn wires go off and the wheels keep their speed. */
    public static void fly(Configuration configuration, HostPlatform platform) {
        Flight flight = guarded(() -> new Flight(configuration, platform));
        List<Feeder> feeders = platform.keepers().stream()
                .map(keeper ->
                        new Feeder(flight.watchdog(), keeper, words -> System.err.println("obc: watchdog: " + words)))
                .toList();
        Thread flightThread = Thread.currentThread();
        CountDownLatch saved = new CountDownLatch(1);
        WatchdogThread watchdog = new WatchdogThread(flight.watchdog(), bite -> halt(flight, bite, flightThread));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            watchdog.close();
            flight.scheduler().stop();
            briefly(flight.switchOffs());
            await(saved, 5);
            List<Runnable> farewells = new ArrayList<>(List.of(platform::closeLink));
            feeders.forEach(feeder -> farewells.add(() -> feeder.release(platform.exitStatus() != 0)));
            briefly(farewells);
        }));
        flight.scheduler().run();
        while (!flight.finish()) {
            LockSupport.parkNanos(1_000_000);
        }
        saved.countDown();
    }

    /** No task reports yet while the flight is built, so that has a deadline of its own. */
    private static Flight guarded(Supplier<Flight> startUp) {
        CountDownLatch built = new CountDownLatch(1);
        daemon(() -> {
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
    private static void halt(Flight flight, Watchdog.Bite bite, Thread flightThread) {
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
            for (Thread thread : actions.stream().map(RealTimeRun::daemon).toList()) {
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

    /** Starts something on a thread that does not keep the process alive. */
    public static Thread daemon(Runnable action) {
        Thread thread = new Thread(action, "last act");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
