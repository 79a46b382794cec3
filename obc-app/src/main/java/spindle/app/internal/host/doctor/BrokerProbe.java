package spindle.app.internal.host.doctor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.MqttSettings;

/** Publishes trial messages under a client id of its own, and tells what the broker did with each. */
final class BrokerProbe implements AutoCloseable {
    private static final int PACKET_LIMIT = 1024;
    private static final long POLL_MILLIS = 10;

    /** What became of a message. */
    enum Result {
        /** It came back through a subscription. */
        DELIVERED,
        /** The broker kept the connection, and did not hand the message back. */
        WITHHELD,
        HUNG_UP,
        /** The broker did not confirm it in time. */
        TIMED_OUT
    }

    private final MqttSettings settings;
    private final Duration patience;
    private final Duration grace;
    private final Set<String> arrived = ConcurrentHashMap.newKeySet();
    private final String mark = Long.toHexString(new SecureRandom().nextLong());
    private @Nullable BrokerConnection connection;
    private int trials;

    /** The patience bounds each answer. The grace is how long a confirmed message may take to come back. */
    BrokerProbe(MqttSettings settings, Duration patience, Duration grace) {
        this.settings = settings;
        this.patience = patience;
        this.grace = grace;
    }

    /** Publishes a JSON object of at least so many bytes. It throws if there is no connection to be had. */
    Result publish(String topic, int bytes, int qos) throws IOException, InterruptedException {
        String head = "{\"doctor\":\"" + mark + "-" + ++trials + "\"}";
        byte[] payload = (head + " ".repeat(Math.max(0, bytes - head.length()))).getBytes(US_ASCII);
        BrokerConnection open = connected();
        long began = System.nanoTime();
        Optional<Result> failure = send(open, topic, payload, qos, false);
        if (failure.isPresent()) {
            return failure.get();
        }
        // The way back is as slow as the way there.
        long sent = System.nanoTime();
        while (!arrived.contains(head) && System.nanoTime() - sent < grace.toNanos() + 2 * (sent - began)) {
            if (!open.isOpen()) {
                return Result.HUNG_UP;
            }
            Thread.sleep(POLL_MILLIS);
        }
        return arrived.contains(head) ? Result.DELIVERED : Result.WITHHELD;
    }

    /** Returns whether the broker hangs up on a retained message. It is an empty one, which no broker keeps. */
    boolean refusesRetain(String topic) throws IOException, InterruptedException {
        return send(connected(), topic, new byte[0], 1, true).equals(Optional.of(Result.HUNG_UP));
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.disconnect();
            connection.close();
            connection = null;
        }
    }

    private Optional<Result> send(BrokerConnection open, String topic, byte[] payload, int qos, boolean retained)
            throws InterruptedException {
        long began = System.nanoTime();
        try {
            open.subscribeIfAllowed(topic);
            began = System.nanoTime();
            CompletableFuture<Void> confirmed = open.publish(topic, payload, qos, retained);
            while (!confirmed.isDone() && open.isOpen() && System.nanoTime() - began < patience.toNanos()) {
                Thread.sleep(POLL_MILLIS);
            }
            if (confirmed.isDone() && !confirmed.isCompletedExceptionally()) {
                return Optional.empty();
            }
        } catch (IOException | RuntimeException broken) {
            // Paho also throws unchecked exceptions when a connection breaks under a call.
        }
        boolean late = System.nanoTime() - began >= patience.toNanos();
        close();
        return Optional.of(late ? Result.TIMED_OUT : Result.HUNG_UP);
    }

    private BrokerConnection connected() throws IOException {
        if (connection != null && connection.isOpen()) {
            return connection;
        }
        close();
        BrokerConnection fresh = new BrokerConnection(PACKET_LIMIT, patience);
        connection = fresh;
        fresh.open(settings, (topic, payload, retained) -> {
            String head = new String(payload, US_ASCII).strip();
            if (head.contains(mark)) {
                arrived.add(head);
            }
        });
        return fresh;
    }
}
