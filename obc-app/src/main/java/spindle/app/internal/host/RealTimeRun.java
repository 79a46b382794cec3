package spindle.app.internal.host;

import spindle.app.internal.flight.Flight;
import spindle.watchdog.internal.Watchdog;
import spindle.watchdog.internal.WatchdogThread;

/** Runs a flight on the calling thread until the process is told to end, or the watchdog ends it. */
public final class RealTimeRun {
    private static final long LAST_ACT_MILLIS = 1500;

    private RealTimeRun() {}

    /** The farewell is run on an orderly end. Either way the coils go off, and the wheels keep their speed. */
    public static void fly(Flight flight, Runnable farewell) {
        WatchdogThread watchdog = new WatchdogThread(flight.watchdog(), bite -> halt(flight, bite));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            watchdog.close();
            flight.scheduler().stop();
            briefly(flight::makeSafe);
            briefly(farewell);
        }));
        flight.scheduler().run();
    }

    // No shutdown hook runs: one that waited on the stuck thread would undo the watchdog.
    private static void halt(Flight flight, Watchdog.Bite bite) {
        try {
            flight.scheduler().stop();
            briefly(flight::makeSafe);
            briefly(() -> System.err.println("obc: watchdog: task " + bite.task() + " " + bite.reason() + "; exiting"));
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    /** Runs something that may block for ever, and waits for it only a little. */
    private static void briefly(Runnable action) {
        Thread thread = new Thread(action, "last act");
        thread.setDaemon(true);
        thread.start();
        try {
            thread.join(LAST_ACT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
