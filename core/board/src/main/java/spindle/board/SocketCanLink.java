package spindle.board;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A Linux CAN interface. Its socket is opened at first use, and again after it has failed. */
final class SocketCanLink implements CanLink {
    interface Opener {
        CanSocket open() throws IOException;
    }

    private static final long REOPEN_NANOS = 250_000_000;

    private final String name;
    private final long frameNanos;
    private final Opener opener;
    private @Nullable CanSocket socket;
    private @Nullable IOException lastFailure;
    private long lastFailureNanos;
    private boolean closed;

    SocketCanLink(String name, int bitRate, Opener opener) {
        this.name = name;
        this.opener = opener;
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
        CanSocket open = socket();
        try {
            return open.write(frame);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public synchronized boolean read(CanFrame into, long deadlineNanos) throws IOException {
        CanSocket open = socket();
        try {
            return open.read(into, deadlineNanos);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        release();
    }

    private CanSocket socket() throws IOException {
        if (socket != null) {
            return socket;
        }
        if (closed) {
            throw new IOException(name + " has been closed");
        }
        if (lastFailure != null && nanos() - lastFailureNanos < REOPEN_NANOS) {
            throw lastFailure;
        }
        try {
            socket = opener.open();
            return socket;
        } catch (IOException e) {
            throw failed(e);
        } catch (LinkageError e) {
            throw failed(new IOException(
                    "needs Linux, and net.java.dev.jna:jna on the class path; if /tmp is noexec, set jna.tmpdir", e));
        }
    }

    private IOException failed(IOException cause) {
        release();
        lastFailure = new IOException(name + " " + cause.getMessage(), cause);
        lastFailureNanos = nanos();
        return lastFailure;
    }

    private void release() {
        if (socket != null) {
            socket.close();
            socket = null;
        }
    }
}
