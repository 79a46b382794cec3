package spindle.link.internal.downlink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.FileChunk;
import spindle.link.internal.GroundLink;
import spindle.link.internal.LinkBudget;
import spindle.link.internal.LinkRate;
import spindle.link.internal.LinkStatus;
import spindle.link.internal.LinkStatus.Format;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.SpacecraftId;
import spindle.link.internal.Topic;

/** The spacecraft's end of MQTT, on a daemon thread that keeps trying for a broker for as long as it takes. */
public final class MqttLink implements GroundLink, AutoCloseable {
    private static final long RETRY_MILLIS = 500;
    private static final long POLL_MILLIS = 100;
    private static final long FLUSH_MILLIS = 1500;
    private static final int PACKET_LIMIT = 2 * SignedCommand.MAX_BYTES;
    private static final String OFFLINE = "offline";
    private static final double FAST_BYTES_PER_SEC = 40_000;
    /* Below this, an abridged health record would hold a command's result up for over two seconds. */
    private static final double MIXED_BYTES_PER_SEC = 700;
    private static final double SLOWEST_BYTES_PER_SEC = 150;
    private static final double REPROBE_SECONDS = 10;

    private record Sent(PacedSender.InFlight letter, CompletableFuture<Double> acknowledged) {}

    private final MqttSettings settings;
    private final String id;
    private final byte[] dictionaryJson;
    private final Consumer<byte[]> commands;
    private final DownlinkScheduler scheduler = new DownlinkScheduler();
    private final BrokerHistory broker = new BrokerHistory();
    private final Semaphore work = new Semaphore(0);
    private final List<Sent> window = new ArrayList<>();
    private final Thread thread;
    private volatile @Nullable BrokerConnection current;
    private volatile @Nullable String problem;
    private volatile @Nullable LinkStatus status;
    private volatile boolean closing;
    private volatile boolean muted;
    private volatile boolean dictionaryWanted;
    /** Whether the last message with the counter 0 came on {@code cmd}, whose sender listens on {@code ack}. */
    private volatile boolean askedOnCmd;

    private int awaitedBytes;
    private double reprobeSeconds = REPROBE_SECONDS;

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
        LinkBudget budget = settings.budget();
        broker.measured(
                budget.compact() ? Math.min(SLOWEST_BYTES_PER_SEC, budget.bytesPerSec()) : budget.bytesPerSec(), 0);
        thread = BrokerConnection.daemon("mqtt-link", this::keepConnected);
        thread.start();
    }

    @Override
    public boolean connected() {
        return scheduler.online();
    }

    @Override
    public boolean offer(Topic topic, byte[] payload) {
        boolean report = topic.equals(Topic.ACK) && !askedOnCmd && Ack.hasQueryCounter(payload);
        return woken(scheduler.offer(report ? Topic.REPORT : topic, payload, null));
    }

    @Override
    public boolean offer(Topic topic, byte[] json, byte[] packet) {
        return woken(scheduler.offer(topic, json, packet));
    }

    @Override
    public int waiting(Topic topic) {
        return scheduler.waiting(topic);
    }

    @Override
    public long dropped() {
        return scheduler.dropped();
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public Optional<LinkStatus> status() {
        return Optional.ofNullable(status);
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
        scheduler.close();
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
        // The name is fixed, so the broker ends a half-dead earlier session now. Under a new name, that session's
        // will would come later and overwrite "online".
        String client = "obc-" + id;
        double began = now();
        boolean opened = false;
        try (BrokerConnection connection =
                new BrokerConnection(PACKET_LIMIT, broker.patience(), broker.keepAliveSeconds())) {
            current = connection;
            connection.open(
                    settings, client, new BrokerConnection.Will(Topic.STATUS.under(id), OFFLINE), this::receive);
            opened = true;
            connection.subscribe(Topic.CMD.under(id));
            connection.subscribeIfAllowed(
                    List.of(Topic.QUERY.under(id), Topic.CHUNK.under(id), Topic.DICTIONARY_REQUEST.under(id)));
            while (pump(connection, begin(connection))) {
                reprobeSeconds *= 2;
            }
            roundTrip(connection, Topic.STATUS, OFFLINE.getBytes(UTF_8), true);
            connection.disconnect();
        } catch (IOException | RuntimeException e) {
            // Paho also throws unchecked exceptions when a connection breaks under a call.
            if (!opened && now() - began >= broker.patience().toMillis() / 1e3) {
                broker.timedOut();
            }
            int largest = window.stream()
                    .mapToInt(sent -> sent.letter().transmission().payload.length)
                    .reduce(awaitedBytes, Math::max);
            problem = "broker " + settings.broker() + ": " + e.getMessage()
                    + (opened ? broker.lost(largest, now() - began, client) : "");
        } finally {
            window.clear();
            awaitedBytes = 0;
            status = null;
            scheduler.goOffline();
        }
    }

    /** Measures the link, chooses the format, and says so. */
    private LinkRate begin(BrokerConnection connection) throws IOException, InterruptedException {
        LinkBudget budget = settings.budget();
        LinkProbe.Trip trip = bytes -> roundTrip(connection, Topic.PROBE, noise(bytes), false);
        LinkProbe.Result found = budget.bytesPerSec() < FAST_BYTES_PER_SEC
                ? new LinkProbe.Result(budget.bytesPerSec(), trip.of(1), false)
                : LinkProbe.run(trip, broker);
        broker.measured(found.bytesPerSec(), found.roundTripSeconds());
        Format format = budget.compact()
                        || found.bytesPerSec() < MIXED_BYTES_PER_SEC
                        || !broker.takes(AbridgedHealth.MOST_BYTES)
                ? Format.COMPACT
                : found.fast() ? Format.JSON : Format.MIXED;
        LinkStatus now =
                new LinkStatus(format, found.bytesPerSec(), found.roundTripSeconds(), LinkStatus.hash(dictionaryJson));
        problem = null;
        status = now;
        scheduler.goOnline(format);
        var unusedStatus = connection.publish(Topic.STATUS.under(id), "online".getBytes(UTF_8), 1, true);
        var unusedLink = connection.publish(Topic.LINK.under(id), now.json(), 1, true);
        if (format == Format.JSON && broker.takes(dictionaryJson.length)) {
            roundTrip(connection, Topic.DICTIONARY, dictionaryJson, true);
        }
        return new LinkRate(found.bytesPerSec(), found.roundTripSeconds(), budget.bytesPerSec(), now());
    }

    /**
     * Publishes until the link is closing and nothing is left. Paho queues without bound, so the window is here.
     *
     * @return true if the link seems faster than its format supposes, and should be measured again
     */
    private boolean pump(BrokerConnection connection, LinkRate rate) throws IOException, InterruptedException {
        PacedSender sender = new PacedSender(scheduler, rate, broker.safeBytes());
        LinkStatus first = requireNonNull(status);
        boolean mayImprove = first.format() != Format.JSON
                && settings.budget().equals(LinkBudget.NONE)
                && broker.safeBytes() == Integer.MAX_VALUE;
        double began = now();
        while (true) {
            boolean last = closing;
            double quickest = settle(sender);
            status = new LinkStatus(first.format(), rate.bytesPerSec(), rate.roundTripSeconds(), first.dictionary());
            if (mayImprove
                    && !last
                    && window.isEmpty()
                    && quickest > FAST_BYTES_PER_SEC / 2
                    && now() - began > reprobeSeconds) {
                return true;
            }
            if (dictionaryWanted) {
                dictionaryWanted = false;
                DictionaryForms.offer(dictionaryJson, scheduler);
            }
            PacedSender.InFlight letter;
            while (!muted && window.size() < BrokerConnection.WINDOW && (letter = sender.next(now())) != null) {
                DownlinkScheduler.Transmission next = letter.transmission();
                window.add(new Sent(
                        letter, timed(connection.publish(next.topic.under(id), next.payload, next.qos, false))));
            }
            if (last && window.isEmpty()) {
                return false;
            }
            pause(connection);
        }
    }

    /** Confirms what has been acknowledged, and returns the highest rate that one such message shows by itself. */
    private double settle(PacedSender sender) throws IOException {
        double quickest = 0;
        for (var unsettled = window.iterator(); unsettled.hasNext(); ) {
            Sent sent = unsettled.next();
            if (sent.acknowledged().isCompletedExceptionally()) {
                throw new IOException("connection lost");
            } else if (sent.acknowledged().isDone()) {
                LinkRate.Departure departure = sent.letter().departure();
                double at = sent.acknowledged().join();
                quickest = Math.max(quickest, departure.bytes() / (at - departure.seconds()));
                broker.accepted(
                        sent.letter().transmission().qos == 0
                                ? 0
                                : sent.letter().transmission().payload.length);
                sender.confirm(sent.letter(), at);
                unsettled.remove();
            }
        }
        return quickest;
    }

    /** Publishes one message, and returns the seconds until the broker had it. */
    private double roundTrip(BrokerConnection connection, Topic topic, byte[] payload, boolean retained)
            throws IOException, InterruptedException {
        double began = now();
        awaitedBytes = payload.length;
        CompletableFuture<Double> acknowledged = timed(connection.publish(topic.under(id), payload, 1, retained));
        while (!acknowledged.isDone() || acknowledged.isCompletedExceptionally()) {
            pause(connection);
        }
        awaitedBytes = 0;
        broker.accepted(payload.length);
        return acknowledged.join() - began;
    }

    private CompletableFuture<Double> timed(CompletableFuture<Void> publication) {
        CompletableFuture<Double> at = publication.thenApply(done -> now());
        var unused = at.thenRun(this::wake);
        return at;
    }

    private void pause(BrokerConnection connection) throws IOException, InterruptedException {
        if (!connection.isOpen()) {
            throw new IOException("connection lost");
        }
        if (work.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            work.drainPermits();
        }
    }

    private boolean woken(boolean taken) {
        if (taken) {
            wake();
        }
        return taken;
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
        if (topic.equals(Topic.DICTIONARY_REQUEST.under(id))) {
            dictionaryWanted = true;
            wake();
        } else if (onCmd
                || (topic.equals(Topic.QUERY.under(id)) && SignedCommand.isQuery(payload))
                || (topic.equals(Topic.CHUNK.under(id)) && FileChunk.isOne(payload))) {
            if (SignedCommand.hasQueryCounter(payload)) {
                askedOnCmd = onCmd;
            }
            commands.accept(Arrays.copyOf(payload, Math.min(payload.length, SignedCommand.MAX_BYTES + 1)));
        }
    }

    /** Returns letters that a modem cannot compress much, and that a subscriber's terminal can show. */
    private static byte[] noise(int length) {
        byte[] random = new byte[length];
        new SplittableRandom(length).nextBytes(random);
        return Arrays.copyOf(Base64.getEncoder().encode(random), length);
    }

    private static double now() {
        return System.nanoTime() / 1e9;
    }
}
