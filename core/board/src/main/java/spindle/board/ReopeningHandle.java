package spindle.board;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A device that is opened at first use, and again after it has failed, but no sooner than 250 ms after. */
final class ReopeningHandle<T> {
    interface Opener<T> {
        T open() throws IOException;
    }

    private static final long REOPEN_NANOS = 250_000_000;

    private final String name;
    private final Opener<T> opener;
    private final Consumer<T> closer;
    private final UnaryOperator<IOException> explain;
    private @Nullable T device;
    private @Nullable IOException lastFailure;
    private long lastFailureNanos;
    private boolean closed;

    /** The last argument turns each failure into the one that the caller sees. */
    ReopeningHandle(String name, Opener<T> opener, Consumer<T> closer, UnaryOperator<IOException> explain) {
        this.name = name;
        this.opener = opener;
        this.closer = closer;
        this.explain = explain;
    }

    synchronized T get() throws IOException {
        if (device != null) {
            return device;
        }
        if (closed) {
            throw new IOException(name + " has been closed");
        }
        if (lastFailure != null && System.nanoTime() - lastFailureNanos < REOPEN_NANOS) {
            throw lastFailure;
        }
        try {
            device = opener.open();
            return device;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Closes the device until it is next wanted, and returns what to throw. */
    synchronized IOException failed(IOException cause) {
        release();
        lastFailure = explain.apply(cause);
        lastFailureNanos = System.nanoTime();
        return lastFailure;
    }

    synchronized void close() {
        closed = true;
        release();
    }

    private void release() {
        if (device != null) {
            closer.accept(device);
            device = null;
        }
    }
}
