package spindle.watchdog.internal;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Passes the watchdog's kicks on to a watchdog, from a thread of its own, so that one that hangs stalls nothing. */
public final class KickForwarder {
    private static final long POLL_MILLIS = 250;

    private final OutsideWatchdog outside;
    private final Consumer<String> complain;
    private boolean released;
    private boolean failing;

    /** Starts feeding. A failure is complained of once, until a feed works again. */
    public KickForwarder(LongSupplier kickCount, OutsideWatchdog outside, Consumer<String> complain) {
        this.outside = outside;
        this.complain = complain;
        Thread thread = new Thread(() -> serve(kickCount), "watchdog feeder");
        thread.setDaemon(true);
        thread.start();
    }

    /** Stops feeding, at an orderly end. It may block. */
    public synchronized void release(boolean restart) {
        released = true;
        try {
            outside.release(restart);
        } catch (IOException e) {
            complain.accept(String.valueOf(e.getMessage()));
        }
    }

    private void serve(LongSupplier kickCount) {
        long fed = 0;
        try {
            while (true) {
                Thread.sleep(POLL_MILLIS);
                long kicks = kickCount.getAsLong();
                if (kicks != fed) {
                    fed = kicks;
                    feed();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void feed() {
        try {
            if (!released) {
                outside.feed();
            }
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                complain.accept(String.valueOf(e.getMessage()));
            }
            failing = true;
        }
    }
}
