package spindle.ground.internal.yamcs;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Outcome;
import spindle.ground.internal.station.GroundStation;
import spindle.link.internal.BrokerConnection;

/** Listens on loopback for Yamcs's two TCP links: it passes live packets down one, and signs what comes up the other. */
public final class YamcsBridge implements AutoCloseable {
    private static final int MOST_CONNECTIONS = 8;
    private static final int QUEUE = 1024;
    /** These may be hours old, and Yamcs would show them as the present. */
    private static final Set<Integer> NOT_LIVE = Set.of(2, 4);

    private interface Service {
        void serve(Socket socket) throws IOException, InterruptedException;
    }

    private final GroundStation station;
    private final Consumer<String> log;
    private final ServerSocket telemetry;
    private final ServerSocket commands;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Set<BlockingQueue<byte[]>> listeners = ConcurrentHashMap.newKeySet();
    private final AtomicInteger results = new AtomicInteger();
    private final ExecutorService threads =
            Executors.newCachedThreadPool(job -> BrokerConnection.daemon("yamcs-bridge", job));

    /** A port of 0 is any free one. The log gets a line for each command that cannot be signed. */
    public YamcsBridge(GroundStation station, int tmPort, int tcPort, Consumer<String> log) throws IOException {
        this.station = station;
        this.log = log;
        telemetry = listen(tmPort, "--yamcs-tm-port");
        try {
            commands = listen(tcPort, "--yamcs-tc-port");
        } catch (IOException e) {
            telemetry.close();
            throw e;
        }
        station.onPacket(this::heard);
        threads.execute(() -> accept(telemetry, this::sendTelemetry));
        threads.execute(() -> accept(commands, this::takeCommands));
    }

    public int tmPort() {
        return telemetry.getLocalPort();
    }

    public int tcPort() {
        return commands.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        telemetry.close();
        commands.close();
        threads.shutdownNow();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private static ServerSocket listen(int port, String option) throws IOException {
        try {
            return new ServerSocket(port, MOST_CONNECTIONS, InetAddress.getLoopbackAddress());
        } catch (BindException e) {
            throw new IOException(
                    "port " + port + " cannot be used (" + e.getMessage() + "); give " + option + " another", e);
        }
    }

    private void accept(ServerSocket server, Service service) {
        try {
            while (true) {
                Socket socket = server.accept();
                if (sockets.size() < MOST_CONNECTIONS) {
                    sockets.add(socket);
                    threads.execute(() -> serve(socket, service));
                } else {
                    socket.close();
                }
            }
        } catch (IOException | RejectedExecutionException closed) {
            // The bridge has been closed.
        }
    }

    private void serve(Socket socket, Service service) {
        try (socket) {
            socket.setTcpNoDelay(true);
            service.serve(socket);
        } catch (IOException | InterruptedException | RejectedExecutionException gone) {
            // Yamcs connects again by itself.
        } finally {
            sockets.remove(socket);
        }
    }

    /** A packet whose length is not its own would put the rest of the stream out of step. */
    private void heard(byte[] packet) {
        ByteBuffer header = ByteBuffer.wrap(packet);
        if (packet.length > BridgePackets.HEADER
                && Short.toUnsignedInt(header.getShort(4)) == packet.length - BridgePackets.HEADER - 1
                && !NOT_LIVE.contains(header.getShort(0) & 0x7FF)) {
            listeners.forEach(queue -> queue.offer(packet));
        }
    }

    private void sendTelemetry(Socket socket) throws IOException, InterruptedException {
        BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(QUEUE);
        listeners.add(queue);
        socket.setSoTimeout(1);
        try {
            while (true) {
                byte[] packet = queue.poll(1, TimeUnit.SECONDS);
                if (packet != null) {
                    socket.getOutputStream().write(packet);
                } else if (hungUp(socket)) {
                    return;
                }
            }
        } finally {
            listeners.remove(queue);
        }
    }

    /** Between passes nothing is written, so only a read can tell. */
    private static boolean hungUp(Socket socket) throws IOException {
        try {
            return socket.getInputStream().read() < 0;
        } catch (SocketTimeoutException stillThere) {
            return false;
        }
    }

    private void takeCommands(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        while (true) {
            ByteBuffer header = ByteBuffer.allocate(BridgePackets.HEADER);
            in.readFully(header.array());
            int length = BridgePackets.HEADER + 1 + Short.toUnsignedInt(header.getShort(4));
            // Hanging up, and not hunting for a header, also keeps out a web page that has been pointed at this port.
            if (header.getShort(0) != BridgePackets.COMMAND_ID || length > BridgePackets.MAX_COMMAND_BYTES) {
                log.accept("yamcs: the data on the command port is not a command packet; the connection is closed");
                return;
            }
            byte[] packet = Arrays.copyOf(header.array(), length);
            in.readFully(packet, BridgePackets.HEADER, length - BridgePackets.HEADER);
            sign(packet);
        }
    }

    private void sign(byte[] packet) {
        try {
            Commander.Sent sent = station.send(
                    BridgePackets.words(packet, station.currentValues().dictionary()), "yamcs");
            threads.execute(() -> follow(packet, sent));
        } catch (IllegalArgumentException | IOException e) {
            log.accept("yamcs: a command was not sent: " + Messages.printable(String.valueOf(e.getMessage())));
            answer(packet, "refused", "", "not sent: " + e.getMessage());
        }
    }

    private void follow(byte[] packet, Commander.Sent sent) {
        try {
            Outcome outcome = sent.await();
            answer(packet, outcome.status(), sent.text(), outcome.words());
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void answer(byte[] command, String status, String words, String reason) {
        heard(BridgePackets.result(command, results.getAndIncrement() & 0x3FFF, status, words, reason));
    }
}
