package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The spacecraft's end of MQTT, on a daemon thread that keeps trying for a broker for as long as it takes. */
public final class MqttLink implements GroundLink, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final long RETRY_MILLIS = 500;
    private static final long POLL_MILLIS = 100;
    private static final long FLUSH_MILLIS = 1500;
    private static final int PACKET_LIMIT = 2 * SignedCommand.MAX_BYTES;
    private static final String OFFLINE = "offline";

    private record Sent(Outbox.Message letter, CompletableFuture<Void> result) {}

    private final MqttSettings settings;
    private final String id;
    private final byte[] dictionaryJson;
    private final Consumer<byte[]> commands;
    private final Outbox outbox = new Outbox();
    private final Semaphore work = new Semaphore(0);
    private final Thread thread;
    private volatile @Nullable BrokerConnection current;
    private volatile @Nullable String problem;
    private volatile boolean closing;
    private volatile boolean muted;
    /** Whether the last message with the counter 0 came on {@code cmd}, whose sender listens on {@code ack}. */
    private volatile boolean askedOnCmd;

    /**
     * Starts connecting, and returns at once.
     *
     * @param commands takes unchecked bytes on a thread of the link's, and must not block
     */
    public MqttLink(MqttSettings settings, String id, byte[] dictionaryJson, Consumer<byte[]> commands) {
        this.settings = settings;
        this.id = SpacecraftId.check(id);
        this.dictionaryJson = dictionaryJson.clone();
        this.commands = commands;
        thread = BrokerConnection.daemon("mqtt-link", this::keepConnected);
        thread.start();
    }

    @Override
    public boolean connected() {
        return outbox.online();
    }

    @Override
    public boolean offer(Topic topic, byte[] payload) {
        boolean report = topic.equals(Topic.ACK) && !askedOnCmd && Ack.hasQueryCounter(payload);
        boolean taken = outbox.offer(report ? Topic.REPORT : topic, payload);
        if (taken) {
            wake();
        }
        return taken;
    }

    @Override
    public int waiting(Topic topic) {
        return outbox.waiting(topic);
    }

    @Override
    public long dropped() {
        return outbox.dropped();
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void mute(boolean now) {
        if (muted != now) {
            muted = now;
            wake();
        }
    }

    /** Sends what it can of the backlog in a second and a half, and leaves the status {@code offline}. */
    @Override
    public void close() {
        outbox.close();
        closing = true;
        wake();
        try {
            thread.join(FLUSH_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        BrokerConnection stuck = current;
        if (stuck != null) {
            stuck.close();
        }
    }

    private void keepConnected() {
        try {
            // One attempt is made even if close comes first, so that a short run still delivers its events.
            do {
                attempt();
                if (!closing) {
                    Thread.sleep(RETRY_MILLIS);
                }
            } while (!closing);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void attempt() throws InterruptedException {
        try (BrokerConnection connection = new BrokerConnection(PACKET_LIMIT, PATIENCE)) {
            current = connection;
            String status = Topic.STATUS.under(id);
            // The name is fixed, so the broker ends a half-dead earlier session now. Under a new name, that session's
            // will would come later and overwrite "online".
            connection.open(settings, "obc-" + id, new BrokerConnection.Will(status, OFFLINE), this::receive);
            connection.subscribe(Topic.CMD.under(id));
            connection.subscribeIfAllowed(Topic.QUERY.under(id));
            problem = null;
            outbox.goOnline();
            wakeAfter(connection.publish(status, "online".getBytes(UTF_8), 1, true));
            wakeAfter(connection.publish(Topic.DICTIONARY.under(id), dictionaryJson, 1, true));
            pump(connection);
            CompletableFuture<Void> farewell = connection.publish(status, OFFLINE.getBytes(UTF_8), 1, true);
            wakeAfter(farewell);
            while (!farewell.isDone()) {
                pause(connection);
            }
            connection.disconnect();
        } catch (IOException | RuntimeException e) {
            // Paho also throws unchecked exceptions when a connection breaks under a call.
            problem = "broker " + settings.broker() + ": " + e.getMessage();
        } finally {
            outbox.goOffline();
        }
    }

    /** Publishes until the link is closing and nothing is left. Paho queues without bound, so the window is here. */
    private void pump(BrokerConnection connection) throws IOException, InterruptedException {
        List<Sent> window = new ArrayList<>();
        while (true) {
            boolean last = closing;
            settle(window);
            Outbox.Message letter;
            while (!muted && window.size() < BrokerConnection.WINDOW && (letter = outbox.next()) != null) {
                CompletableFuture<Void> result =
                        connection.publish(letter.topic.under(id), letter.payload, letter.qos, false);
                wakeAfter(result);
                window.add(new Sent(letter, result));
            }
            if (last && window.isEmpty()) {
                return;
            }
            pause(connection);
        }
    }

    private void settle(List<Sent> window) throws IOException {
        for (var unsettled = window.iterator(); unsettled.hasNext(); ) {
            Sent sent = unsettled.next();
            if (sent.result().isDone()) {
                if (sent.result().isCompletedExceptionally()) {
                    throw new IOException("connection lost");
                }
                outbox.confirm(sent.letter());
                unsettled.remove();
            }
        }
    }

    private void pause(BrokerConnection connection) throws IOException, InterruptedException {
        if (!connection.isOpen()) {
            throw new IOException("connection lost");
        }
        if (work.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            work.drainPermits();
        }
    }

    private void wakeAfter(CompletableFuture<Void> result) {
        var unused = result.thenRun(this::wake);
    }

    private void wake() {
        if (work.availablePermits() == 0) {
            work.release();
        }
    }

    private void receive(String topic, byte[] payload, boolean retained) {
        // A retained command was left at some unknown time, and would come again with every connection.
        if (retained) {
            return;
        }
        boolean onCmd = topic.equals(Topic.CMD.under(id));
        if (onCmd || (topic.equals(Topic.QUERY.under(id)) && SignedCommand.isQuery(payload))) {
            if (SignedCommand.hasQueryCounter(payload)) {
                askedOnCmd = onCmd;
            }
            commands.accept(Arrays.copyOf(payload, Math.min(payload.length, SignedCommand.MAX_BYTES + 1)));
        }
    }
}
