package spindle.watchdog.internal;

import java.util.Optional;
import java.util.function.Consumer;

/** Checks the watchdog from a thread of its own, so that it bites even when the flight thread never returns. */
public final class WatchdogThread implements AutoCloseable {
    private static final long POLL_MILLIS = 250;
    // After the whole process was paused, as on a laptop with its lid shut, the tasks get a moment to report again.
    private static final int CHECKS_TO_BITE = 4;

    private final Thread thread;

    /** Starts watching. The bite is delivered at most once. */
    public WatchdogThread(Watchdog watchdog, Consumer<Watchdog.Bite> onBite) {
        thread = new Thread(() -> awaitBite(watchdog).ifPresent(onBite), "watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private static Optional<Watchdog.Bite> awaitBite(Watchdog watchdog) {
        int failed = 0;
        while (true) {
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException closed) {
                return Optional.empty();
            }
            Optional<Watchdog.Bite> bite = watchdog.check();
            failed = bite.isPresent() ? failed + 1 : 0;
            if (failed == CHECKS_TO_BITE) {
                return bite;
            }
        }
    }
}
