package spindle.board;

import java.io.IOException;

/** A Linux CAN interface. Its socket is opened at first use, and again after it has failed. */
final class SocketCanLink implements CanLink {
    private final String name;
    private final long frameNanos;
    private final ReopeningHandle<CanSocket> socket;

    SocketCanLink(String name, int bitRate, ReopeningHandle.Opener<CanSocket> opener) {
        this.name = name;
        socket = new ReopeningHandle<>(
                name, () -> open(opener), CanSocket::close, e -> new IOException(name + " " + e.getMessage(), e));
        frameNanos = CanPorts.frameNanos(name, bitRate);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long frameNanos() {
        return frameNanos;
    }

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    // Calls hold the lock, so that a close from another thread cannot free a descriptor that is in use.
    @Override
    public synchronized boolean write(CanFrame frame) throws IOException {
        CanSocket open = socket.get();
        try {
            return open.write(frame);
        } catch (IOException e) {
            throw socket.failed(e);
        }
    }

    @Override
    public synchronized boolean read(CanFrame into, long deadlineNanos) throws IOException {
        CanSocket open = socket.get();
        try {
            return open.read(into, deadlineNanos);
        } catch (IOException e) {
            throw socket.failed(e);
        }
    }

    @Override
    public synchronized void close() {
        socket.close();
    }

    private static CanSocket open(ReopeningHandle.Opener<CanSocket> opener) throws IOException {
        try {
            return opener.open();
        } catch (LinkageError e) {
            throw new IOException(
                    "needs Linux, and net.java.dev.jna:jna on the class path; if /tmp is noexec, set jna.tmpdir", e);
        }
    }
}
