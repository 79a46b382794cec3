package spindle.board;

import java.io.Closeable;
import java.io.IOException;

/**
 * A place on a CAN bus, with the clock that its deadlines are measured on. One thread uses it at a time. Only classic
 * data frames pass.
 *
 * <p>A simulated link moves its own clock forward instead of waiting, as a {@link SerialLink} does.
 */
public interface CanLink extends Closeable {
    /** Returns whether a port name is one for {@link #open}, and not a serial port's. */
    static boolean isCanPort(String port) {
        return port.startsWith(CanPorts.SLCAN) || port.startsWith(CanPorts.SOCKETCAN);
    }

    /**
     * Names a port without touching it yet. It is opened at first use, and again after it has failed.
     *
     * @param port {@code slcan:PATH}, {@code slcan:PATH@BAUD} for an adapter whose serial side is not at 115200 baud, or
     *     {@code socketcan:NAME}
     * @param bitRate the bus's rate. An SLCAN adapter is set to it; a SocketCAN interface must have it already
     * @throws IllegalArgumentException if the name or the rate cannot be right
     */
    static CanLink open(String port, int bitRate) {
        return CanPorts.open(port, bitRate);
    }

    /** Returns the name that messages use for this link, such as {@code socketcan:can0}. */
    String name();

    /** Returns the longest that one frame of eight bytes takes between this host and an otherwise idle bus. */
    long frameNanos();

    /** Returns the link's monotonic time. Only differences have meaning. */
    long nanos();

    /**
     * Queues a frame, without waiting for the bus.
     *
     * @return false if the queue is known to be full, as it becomes when no other node is there to acknowledge
     * @throws IOException if the port is missing or failed; a later call tries the port again
     */
    boolean write(CanFrame frame) throws IOException;

    /**
     * Reads the next frame, waiting until {@link #nanos} reaches the deadline. With a deadline in the past it does not
     * wait.
     *
     * @return false if none came in time
     * @throws IOException if the port is missing or failed; a later call tries the port again
     */
    boolean read(CanFrame into, long deadlineNanos) throws IOException;
}
