package spindle.board;

import java.io.Closeable;
import java.io.IOException;

/**
 * A serial line, 8N1, with the clock that its deadlines are measured on. One thread uses it at a time.
 *
 * <p>A simulated link moves its own clock forward instead of waiting, so code that takes all its time from the link
 * runs unchanged in virtual time.
 */
public interface SerialLink extends Closeable {
    /** Returns the name that messages use for this link, such as {@code /dev/ttySC0}. */
    String name();

    /** Returns the line rate in bits a second. A byte takes ten bits. */
    int baud();

    /** Returns the link's monotonic time. Only differences have meaning. */
    long nanos();

    /**
     * Hands bytes to the line. They may still be leaving when this returns.
     *
     * @throws IOException if the port is missing or failed; a later call tries the port again
     */
    void write(byte[] bytes, int offset, int length) throws IOException;

    /**
     * Reads what has arrived, waiting for the first byte until {@link #nanos} reaches the deadline. With a deadline
     * in the past it does not wait.
     *
     * @return the number of bytes read; 0 if none came in time
     * @throws IOException if the port is missing or failed; a later call tries the port again
     */
    int read(byte[] into, int offset, int length, long deadlineNanos) throws IOException;
}
