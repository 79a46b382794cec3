package spindle.flatsat.internal.channel;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import spindle.app.internal.config.LinkModelConfig;
import spindle.link.internal.BrokerConnection;

/** A TCP relay on loopback that can break the flight program's connection to a broker, and give it a model's rate, delay and loss. */
public final class LinkRelay implements AutoCloseable {
    private static final int FRAME_BYTES = 256;
    /* About what a modem and two sockets hold. */
    private static final int QUEUED_FRAMES = 512;

    private record Frame(double arrivesSeconds, ByteBuffer bytes) {}

    private final Optional<LinkModelConfig> model;
    private final int brokerPort;
    private final ServerSocket server = new ServerSocket(0, 4, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final AtomicLong bytesDown = new AtomicLong();
    private final AtomicLong bytesUp = new AtomicLong();
    private final AtomicInteger connections = new AtomicInteger();
    private volatile boolean inView = true;

    /** Starts relaying to a broker on loopback. With no model, bytes pass at once. */
    public LinkRelay(Optional<LinkModelConfig> model, int brokerPort) throws IOException {
        this.model = model;
        this.brokerPort = brokerPort;
        BrokerConnection.daemon("link-relay", this::accept).start();
    }

    public String url() {
        return "tcp://127.0.0.1:" + server.getLocalPort();
    }

    /** Out of view, the connection is broken and no other can be made. */
    public void inView(boolean now) {
        inView = now;
        if (!now) {
            open.forEach(this::hangUp);
        }
    }

    public long bytesDown() {
        return bytesDown.get();
    }

    public long bytesUp() {
        return bytesUp.get();
    }

    public int connections() {
        return connections.get();
    }

    @Override
    public void close() throws IOException {
        server.close();
        inView(false);
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket flight = server.accept();
                open.add(flight);
                join(flight);
            } catch (IOException closedOrNoBroker) {
                open.forEach(this::hangUp);
            }
        }
    }

    private void join(Socket flight) throws IOException {
        if (!inView) {
            hangUp(flight);
            return;
        }
        Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
        open.add(broker);
        SplittableRandom random = new SplittableRandom(connections.incrementAndGet());
        carry(flight, broker, random.split(), bytesDown);
        carry(broker, flight, random.split(), bytesUp);
    }

    private void carry(Socket from, Socket to, SplittableRandom random, AtomicLong count) throws IOException {
        to.setTcpNoDelay(true);
        if (model.isEmpty()) {
            BrokerConnection.daemon("link-relay", () -> copy(from, to, count)).start();
            return;
        }
        OneWayChannel channel = new OneWayChannel(model.get(), random);
        BlockingQueue<Frame> frames = new ArrayBlockingQueue<>(QUEUED_FRAMES);
        BrokerConnection.daemon("link-relay-in", () -> read(from, channel, frames))
                .start();
        BrokerConnection.daemon("link-relay-out", () -> write(to, frames, count))
                .start();
    }

    private void copy(Socket from, Socket to, AtomicLong count) {
        try {
            count.addAndGet(from.getInputStream().transferTo(to.getOutputStream()));
        } catch (IOException hungUp) {
            // Either end has gone, and the other learns it below.
        }
        hangUp(to);
    }

    /** A frame with no bytes marks the end. */
    private static void read(Socket from, OneWayChannel channel, BlockingQueue<Frame> frames) {
        try {
            int length;
            do {
                byte[] bytes = new byte[FRAME_BYTES];
                try {
                    length = Math.max(0, from.getInputStream().read(bytes));
                } catch (IOException hungUp) {
                    length = 0;
                }
                frames.put(new Frame(channel.send(length, System.nanoTime() / 1e9), ByteBuffer.wrap(bytes, 0, length)));
            } while (length > 0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void write(Socket to, BlockingQueue<Frame> frames, AtomicLong count) {
        try {
            for (Frame frame = frames.take(); frame.bytes().hasRemaining(); frame = frames.take()) {
                try {
                    TimeUnit.NANOSECONDS.sleep(
                            to.isClosed() ? 0 : Math.round(1e9 * frame.arrivesSeconds()) - System.nanoTime());
                    to.getOutputStream()
                            .write(frame.bytes().array(), 0, frame.bytes().limit());
                    count.addAndGet(frame.bytes().limit());
                } catch (IOException hungUp) {
                    hangUp(to);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            hangUp(to);
        }
    }

    private void hangUp(Socket socket) {
        open.remove(socket);
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // The descriptor is released all the same.
        }
    }
}
