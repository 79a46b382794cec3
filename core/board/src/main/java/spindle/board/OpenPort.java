package spindle.board;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One opening of a serial port through jSerialComm.
 *
 * <p>That library rounds read time-outs to 100 ms, and lets a write hang past its own. So a reader thread takes bytes
 * into a ring as they come, callers wait on the ring to the nanosecond, and the reader frees a write that hangs.
 */
final class OpenPort {
    private static final int RING = 1 << 14;
    private static final int READER_TIMEOUT_MILLIS = 100;
    private static final long WRITE_GRACE_NANOS = 1_000_000_000;
    /** jSerialComm's own code for a port that it already holds. A missing path, errno 2, is caught before opening. */
    private static final int ALREADY_OPEN = 2;

    private static final int EACCES = 13;
    private static final int EAGAIN = 11;
    private static final int EBUSY = 16;

    private final String path;
    private final SerialPort port;
    private final @Nullable LineStatus status;
    private final Thread reader;
    private final byte[] ring = new byte[RING];
    private volatile long received;
    private volatile long consumed;
    private volatile @Nullable Thread waiter;
    private volatile @Nullable String failure;
    private volatile boolean writing;
    private volatile long writeDeadlineNanos;

    private OpenPort(String path, SerialPort port, @Nullable LineStatus status) {
        this.status = status;
        this.path = path;
        this.port = port;
        reader = new Thread(this::receive, "serial " + path);
        reader.setDaemon(true);
        reader.start();
    }

    static OpenPort open(String path, int baud, Direction direction) throws IOException {
        // Given a missing path, jSerialComm would try a file of the same name under /dev.
        if (File.separatorChar == '/' && !new File(path).exists()) {
            throw new IOException(path + " does not exist; check the name, and that the adapter is plugged in");
        }
        SerialPort port;
        try {
            port = SerialPort.getCommPort(path);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException(path + " is not a serial port", e);
        } catch (LinkageError e) {
            throw new IOException(
                    "the serial library did not load; if /tmp is noexec, set jSerialComm.library.path", e);
        }
        // Without this, jSerialComm sets BRKINT. A bus with no bias can look like a break, which would then make the
        // kernel drop the reply. With it, a break reads as a zero byte. Windows has no such flag.
        if (direction == Direction.KERNEL || File.separatorChar == '/') {
            port.setRs485ModeParameters(true, true, 0, 0);
        }
        if (direction != Direction.KERNEL) {
            // The port's own RS485 mode, which the device tree may have set, is then left as it is.
            port.disableRs485ModeControl();
        }
        // It is opened first, before jSerialComm locks the port. A blocking write is the last resort: the kernel
        // sleeps in it.
        LineStatus status = direction.pin == null ? null : LineStatus.open(path);
        int drain = direction.pin == null || status != null ? 0 : SerialPort.TIMEOUT_WRITE_BLOCKING;
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING | drain, READER_TIMEOUT_MILLIS, 0);
        if (!port.openPort(0)) {
            if (status != null) {
                status.close();
            }
            throw new IOException(path + " " + whyNot(port.getLastErrorCode(), baud));
        }
        if (direction == Direction.KERNEL && Rs485Mode.isOff(path)) {
            port.closePort();
            throw new IOException(
                    path + " has no RS485 mode, so the kernel cannot switch the transceiver; use an adapter"
                            + " that switches by itself and leave out link = \"kernel\" or --kernel-direction, or use another UART");
        }
        port.flushIOBuffers();
        return new OpenPort(path, port, status);
    }

    void write(byte[] bytes, int offset, int length) throws IOException {
        writeDeadlineNanos = System.nanoTime() + WRITE_GRACE_NANOS + length * 10_000_000_000L / port.getBaudRate();
        writing = true;
        int sent = 0;
        while (sent < length && failure == null) {
            int count = port.writeBytes(bytes, length - sent, offset + sent);
            if (count <= 0) {
                failure = "accepted no bytes; it may have been unplugged";
            }
            sent += count;
        }
        writing = false;
        checkAlive();
    }

    /** Returns whether the last bit has left, as far as the port can tell. */
    boolean sent() {
        return status == null || status.empty();
    }

    int read(byte[] into, int offset, int length, long deadlineNanos) throws IOException {
        waiter = Thread.currentThread();
        try {
            while (received == consumed) {
                checkAlive();
                long wait = deadlineNanos - System.nanoTime();
                if (wait <= 0) {
                    return 0;
                }
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("interrupted while reading " + path);
                }
                LockSupport.parkNanos(this, wait);
            }
        } finally {
            waiter = null;
        }
        long from = consumed;
        int count = (int) Math.min(length, received - from);
        for (int i = 0; i < count; i++) {
            into[offset + i] = ring[(int) (from + i) & (RING - 1)];
        }
        consumed = from + count;
        return count;
    }

    /** Waits for the reader to close the port, so that the next opening does not find it locked. */
    void close() {
        failure = "has been closed";
        try {
            reader.join(5L * READER_TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void checkAlive() throws IOException {
        String cause = failure;
        if (cause != null) {
            throw new IOException(path + " " + cause);
        }
    }

    private void receive() {
        byte[] chunk = new byte[512];
        while (failure == null) {
            int count = port.readBytes(chunk, chunk.length);
            if (count < 0) {
                failure = "failed; it may have been unplugged";
            } else if (writing && System.nanoTime() - writeDeadlineNanos > 0) {
                failure = "is stalled, and sends nothing";
                port.flushIOBuffers();
            } else {
                store(chunk, count);
            }
            LockSupport.unpark(waiter);
        }
        port.closePort();
        if (status != null) {
            status.close();
        }
    }

    // Like a UART's FIFO, a full ring loses the newest bytes; the frame that they belonged to then fails its CRC.
    private void store(byte[] chunk, int count) {
        long at = received;
        int kept = (int) Math.min(count, RING - (at - consumed));
        for (int i = 0; i < kept; i++) {
            ring[(int) (at + i) & (RING - 1)] = chunk[i];
        }
        received = at + kept;
    }

    private static String whyNot(int errno, int baud) {
        return switch (errno) {
            case EACCES -> "may not be opened by this user; join the group that owns it, usually dialout";
            case ALREADY_OPEN -> "is in use by this program already; give each bus a port of its own";
            case EAGAIN, EBUSY -> "is in use by another program";
            default -> "did not open as a serial port at " + baud + " baud (system error " + errno + ")";
        };
    }
}
