package spindle.board.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import spindle.board.SerialLink;

/** A serial device behind a TCP server. It is connected at first use, and again after the connection has failed. */
public final class TcpLink implements SerialLink {
    private static final int PATIENCE_MILLIS = 2000;
    private static final long POLL_NANOS = 1_000_000;

    private final String host;
    private final int port;
    private @Nullable SocketChannel channel;

    /** Touches nothing yet. */
    public TcpLink(String host, int port) {
        this.host = host;
        this.port = port;
    }

    @Override
    public String name() {
        return "tcp://" + host + ":" + port;
    }

    /** A connection has no line rate to wait for. */
    @Override
    public int baud() {
        return Integer.MAX_VALUE;
    }

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            SocketChannel open = connected();
            ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
            long began = nanos();
            for (open.write(rest); rest.hasRemaining(); open.write(rest)) {
                if (nanos() - began > PATIENCE_MILLIS * 1_000_000L) {
                    throw new IOException("it accepts no more bytes");
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length, long deadlineNanos) throws IOException {
        try {
            SocketChannel open = connected();
            ByteBuffer room = ByteBuffer.wrap(into, offset, length);
            int count = open.read(room);
            while (count == 0 && nanos() - deadlineNanos < 0) {
                LockSupport.parkNanos(POLL_NANOS);
                count = open.read(room);
            }
            if (count < 0) {
                throw new IOException("it has closed the connection");
            }
            return count;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        SocketChannel open = channel;
        channel = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            // The connection is given up either way.
        }
    }

    private SocketChannel connected() throws IOException {
        SocketChannel open = channel;
        if (open == null) {
            InetSocketAddress address = new InetSocketAddress(host, port);
            if (address.isUnresolved()) {
                throw new IOException("the host's name is not known");
            }
            open = SocketChannel.open();
            channel = open;
            open.socket().connect(address, PATIENCE_MILLIS);
            open.socket().setTcpNoDelay(true);
            open.socket().setKeepAlive(true);
            open.configureBlocking(false);
        }
        return open;
    }

    private IOException failed(IOException cause) {
        close();
        return new IOException(name() + ": " + cause.getMessage(), cause);
    }
}
