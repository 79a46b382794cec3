package spindle.flatsat.link;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Waits for something that another thread or process brings about, long enough for a loaded machine. */
public final class Eventually {
    private static final long PATIENCE_SECONDS = 60;

    /** A question that may need a file or a socket to answer. */
    public interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    private Eventually() {}

    public static void holds(String what, Condition condition) throws IOException, InterruptedException {
        long start = System.nanoTime();
        while (!condition.holds()) {
            if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                throw new AssertionError("not within " + PATIENCE_SECONDS + " s: " + what);
            }
            Thread.sleep(10);
        }
    }
}
