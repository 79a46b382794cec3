package spindle.ground.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.FileChunk;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.SpacecraftId;
import spindle.link.internal.Topic;

/** The ground's end of MQTT, on a daemon thread that connects again whenever the broker is lost. */
public final class MqttTransport implements Transport {
    private static final long RETRY_MILLIS = 500;
    private static final long POLL_MILLIS = 50;
    private static final long STATUS_MILLIS = 2000;
    /** Paho refuses a publication past its in-flight limit, which is twice this. */
    private static final int MOST_UNCONFIRMED = 16;

    private final MqttSettings settings;
    private final String id;
    private final List<String> filters;
    private final Duration patience;
    private final CountDownLatch tried = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable BrokerConnection current;
    private volatile @Nullable String problem = "connecting to the broker";
    private final CountDownLatch statusKnown = new CountDownLatch(1);
    private volatile boolean online;
    private final Set<CompletableFuture<Void>> unconfirmed = ConcurrentHashMap.newKeySet();

    /**
     * Touches nothing yet.
     *
     * @param filters MQTT filters under {@code obc/<id>/}, besides {@code status} and those that a broker may forbid
     * @param patience bounds each step of connecting
     */
    public MqttTransport(MqttSettings settings, String id, List<String> filters, Duration patience) {
        this.settings = settings;
        this.id = SpacecraftId.check(id);
        this.filters = filters;
        this.patience = patience;
    }

    @Override
    public void start(Listener listener) {
        BrokerConnection.daemon("ground-mqtt", () -> keepConnected(listener)).start();
    }

    @Override
    public void awaitFirstAttempt() throws InterruptedException {
        tried.await();
    }

    @Override
    public boolean answersExpected() {
        return online || statusKnown.getCount() > 0;
    }

    @Override
    public boolean hasRoom() {
        unconfirmed.removeIf(CompletableFuture::isDone);
        return problem != null || unconfirmed.size() < MOST_UNCONFIRMED;
    }

    @Override
    public void send(byte[] command) throws IOException {
        BrokerConnection connection = current;
        String why = problem;
        if (connection == null || why != null) {
            throw new IOException(why);
        }
        // Scripts take each message on cmd for a command, and each on ack for an answer to one.
        Topic topic = FileChunk.isOne(command) ? Topic.CHUNK : SignedCommand.isQuery(command) ? Topic.QUERY : Topic.CMD;
        // The broker's answer only makes room. The spacecraft's answer is the one that counts.
        unconfirmed.removeIf(CompletableFuture::isDone);
        unconfirmed.add(connection.publish(topic.under(id), command, 1, false));
    }

    /** Publishes something that is no command, unless the broker is away or busy. */
    public void publish(Topic topic, byte[] payload, boolean retained) {
        BrokerConnection connection = current;
        try {
            if (connection != null) {
                var unused = connection.publish(topic.under(id), payload, 0, retained);
            }
        } catch (IOException | RuntimeException notNow) {
            // The station's own archive has it all the same.
        }
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() {
        BrokerConnection connection = current;
        if (connection != null) {
            connection.disconnect();
            connection.close();
        }
        closed.countDown();
    }

    private void keepConnected(Listener listener) {
        try {
            do {
                attempt(listener);
                tried.countDown();
            } while (!closed.await(RETRY_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void attempt(Listener listener) throws InterruptedException {
        String cause = "connection lost";
        try (BrokerConnection connection = new BrokerConnection(Messages.MAX_BYTES, patience)) {
            current = connection;
            unconfirmed.clear();
            connection.open(settings, (topic, payload, retained) -> pass(listener, topic, payload, retained));
            subscribeToStatus(connection);
            for (String filter : filters) {
                connection.subscribe(root() + filter);
            }
            connection.subscribeIfAllowed(
                    Stream.of(Topic.REPORT, Topic.FILE, Topic.LINK, Topic.SEGMENT, Topic.PIECE, Topic.RECEIPT)
                            .map(topic -> topic.under(id))
                            .toList());
            problem = null;
            // A retained status comes on another thread, and a broker that has never seen the spacecraft has none.
            var unused = statusKnown.await(STATUS_MILLIS, TimeUnit.MILLISECONDS);
            statusKnown.countDown();
            tried.countDown();
            boolean over = false;
            while (!over) {
                over = closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS) || !connection.isOpen();
            }
        } catch (IOException | RuntimeException e) {
            // Paho also throws unchecked exceptions when a connection breaks under a call.
            cause = String.valueOf(e.getMessage());
        }
        problem = "cannot use the broker at " + settings.broker() + " (" + cause + ")";
    }

    private void subscribeToStatus(BrokerConnection connection) {
        try {
            connection.subscribe(Topic.STATUS.under(id));
        } catch (IOException notAllowed) {
            online = true;
            statusKnown.countDown();
        }
    }

    private void pass(Listener listener, String name, byte[] payload, boolean retained) {
        Topic topic;
        try {
            topic = new Topic(name.substring(root().length()));
        } catch (IllegalArgumentException stranger) {
            return;
        }
        if (topic.equals(Topic.STATUS)) {
            online = !new String(payload, UTF_8).equals("offline");
            statusKnown.countDown();
        } else if (!retained) {
            online = true;
        }
        // Any other retained message was left at some unknown time, and must not pass for news.
        if (!retained || topic.equals(Topic.STATUS) || topic.equals(Topic.DICTIONARY) || topic.equals(Topic.LINK)) {
            listener.heard(topic.equals(Topic.REPORT) ? Topic.ACK : topic, payload);
        }
    }

    private String root() {
        return "obc/" + id + "/";
    }
}
