package spindle.board;

import java.io.IOException;

/**
 * A real serial port. It is opened at first use, and again after it has failed, so an adapter may be plugged in late,
 * or unplugged and plugged in again.
 */
public final class SerialPortLink implements SerialLink {
    private static final long LATEST_NANOS = 20_000_000;

    private final String path;
    private final int baud;
    private final Direction direction;
    private final ReopeningHandle<OpenPort> port;

    /** Names a port, such as {@code /dev/ttyUSB0}, without touching it yet. */
    public SerialPortLink(String path, int baud) {
        this(path, baud, Direction.ADAPTER);
    }

    /** Names a port whose transceiver does not switch direction by itself. */
    public SerialPortLink(String path, int baud, Direction direction) {
        if (baud <= 0) {
            throw new IllegalArgumentException("the baud rate of " + path + " must be above zero");
        }
        this.path = path;
        this.baud = baud;
        this.direction = direction;
        port = new ReopeningHandle<>(path, () -> OpenPort.open(path, baud, direction), OpenPort::close, e -> e);
    }

    @Override
    public String name() {
        return path;
    }

    @Override
    public int baud() {
        return baud;
    }

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        OpenPort open = port.get();
        OutputPin pin = direction.pin;
        try {
            if (pin == null) {
                open.write(bytes, offset, length);
            } else {
                writeWith(pin, open, bytes, offset, length);
            }
        } catch (IOException e) {
            throw port.failed(e);
        }
    }

    private void writeWith(OutputPin pin, OpenPort open, byte[] bytes, int offset, int length) throws IOException {
        pin.set(true);
        try {
            long end = nanos() + length * 10_000_000_000L / baud;
            open.write(bytes, offset, length);
            // Some drivers call a port drained when its bytes have only reached a FIFO. A sleep would end too late.
            while (nanos() - end < 0 || (!open.sent() && nanos() - end < LATEST_NANOS)) {
                Thread.onSpinWait();
            }
        } finally {
            pin.set(false);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length, long deadlineNanos) throws IOException {
        OpenPort open = port.get();
        try {
            return open.read(into, offset, length, deadlineNanos);
        } catch (IOException e) {
            throw port.failed(e);
        }
    }

    @Override
    public synchronized void close() {
        port.close();
    }
}
