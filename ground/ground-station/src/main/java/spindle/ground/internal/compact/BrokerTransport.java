package spindle.ground.internal.compact;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.MqttTransport;
import spindle.ground.internal.command.Transport;
import spindle.link.internal.Ack;
import spindle.link.internal.LinkStatus;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.SpacePackets;
import spindle.telemetry.internal.StoredRecords;

/**
 * The way through a broker, whatever the format of the spacecraft's link to it. A station also asks for the dictionary
 * when it lacks that, and publishes each packet as JSON, so that other subscribers need not know that the link is slow.
 */
public final class BrokerTransport implements Transport {
    /* On a fast link, the dictionary follows the link's status by itself. */
    private static final long FIRST_REQUEST_NANOS = 2_000_000_000L;
    /* The dictionary is about 14 kB, and has only a share of the link. */
    private static final double DICTIONARY_BYTES = 60_000;
    private static final int ECHOES = 4096;
    private static final int PIECE_BYTES = 1000;

    private final MqttTransport broker;
    private final boolean station;
    private final Set<String> echoes = new LinkedHashSet<>();
    private volatile Optional<LinkStatus> link = Optional.empty();
    private long requestDueNanos;

    private BrokerTransport(MqttTransport broker, boolean station) {
        this.broker = broker;
        this.station = station;
    }

    /** Returns a transport that hears all that a station shows and keeps, and the space packets if asked. */
    public static BrokerTransport forStation(MqttSettings settings, String id, boolean packets) {
        List<String> filters = new ArrayList<>(List.of("ack", "event", "tm/+", "dictionary"));
        if (packets) {
            filters.add("packet");
        }
        return new BrokerTransport(new MqttTransport(settings, id, filters, Duration.ofSeconds(5)), true);
    }

    /** Returns a transport for a program that sends commands or moves a file. It publishes nothing else. */
    public static BrokerTransport forSession(MqttSettings settings, String id, Duration patience) {
        return new BrokerTransport(new MqttTransport(settings, id, List.of("ack", "tm/health"), patience), false);
    }

    @Override
    public void start(Listener listener) {
        CompactReceiver receiver = new CompactReceiver((topic, payload) -> {
            listener.heard(topic, payload);
            republish(topic, payload);
        });
        broker.start((topic, payload) -> heard(topic, payload, receiver, listener));
    }

    @Override
    public void awaitFirstAttempt() throws InterruptedException {
        broker.awaitFirstAttempt();
    }

    @Override
    public Duration lag() {
        return link.filter(status -> status.format() != LinkStatus.Format.JSON)
                .map(status -> Duration.ofMillis(
                        Math.round(1000 * (2 * status.roundTripSeconds() + PIECE_BYTES / status.bytesPerSec()))))
                .orElse(Duration.ZERO);
    }

    @Override
    public boolean lossy() {
        return false;
    }

    @Override
    public boolean answersExpected() {
        return broker.answersExpected();
    }

    @Override
    public boolean hasRoom() {
        return broker.hasRoom();
    }

    @Override
    public void send(byte[] command) throws IOException {
        broker.send(command);
    }

    @Override
    public Optional<String> problem() {
        return broker.problem();
    }

    @Override
    public void close() {
        broker.close();
    }

    /** A connection's thread may overlap with that of the one before. */
    private synchronized void heard(Topic topic, byte[] payload, CompactReceiver receiver, Listener listener) {
        boolean slow =
                link.filter(status -> status.format() != LinkStatus.Format.JSON).isPresent();
        boolean known = link.filter(status -> status.dictionary().equals(receiver.dictionary()))
                .isPresent();
        if (topic.equals(Topic.LINK)) {
            link = LinkStatus.read(payload);
            requestDueNanos = System.nanoTime() + (lag().isZero() ? FIRST_REQUEST_NANOS : 0);
            return;
        } else if (topic.equals(Topic.SEGMENT)) {
            receiver.segment(payload);
        } else if (!echoes.isEmpty() && echoes.remove(LinkStatus.hash(payload))) {
            return;
        } else if (topic.equals(Topic.DICTIONARY)) {
            receiver.use(payload);
            listener.heard(topic, payload);
        } else if (!(station
                && slow
                && topic.equals(Topic.HEALTH)
                && Messages.read(payload).has("abridged")
                && known)) {
            listener.heard(topic, payload);
            if (station && slow && topic.equals(Topic.EVENT)) {
                passAsPacket(payload, listener);
            }
        }
        requestDictionary(receiver);
    }

    private void requestDictionary(CompactReceiver receiver) {
        LinkStatus status = link.orElse(null);
        if (station
                && status != null
                && !status.dictionary().equals(receiver.dictionary())
                && System.nanoTime() - requestDueNanos >= 0) {
            requestDueNanos = System.nanoTime() + Math.round(1e9 * (10 + DICTIONARY_BYTES / status.bytesPerSec()));
            broker.publish(Topic.DICTIONARY_REQUEST, status.dictionary().getBytes(UTF_8), false);
        }
    }

    private void republish(Topic topic, byte[] payload) {
        boolean tooLong = topic.equals(Topic.DICTIONARY) && lag().isZero();
        /* On a fast link the dictionary comes as packets only when the broker will not take it whole. */
        if (station && !tooLong && !topic.equals(Topic.PIECE) && !topic.equals(Topic.RECEIPT)) {
            echoes.add(LinkStatus.hash(payload));
            if (echoes.size() > ECHOES) {
                echoes.remove(echoes.iterator().next());
            }
            boolean report = topic.equals(Topic.ACK) && Ack.hasQueryCounter(payload);
            broker.publish(report ? Topic.REPORT : topic, payload, topic.equals(Topic.DICTIONARY));
        }
    }

    /** In the mixed format an event crosses the link as JSON alone, and Yamcs takes only packets. */
    private void passAsPacket(byte[] json, Listener listener) {
        try {
            if (link.orElseThrow().format() == LinkStatus.Format.MIXED) {
                byte[] packet = new SpacePackets()
                        .encode(
                                StoredRecords.event(json),
                                Messages.read(json).path("sequence").asLong());
                listener.heard(Topic.PACKET, packet);
                republish(Topic.PACKET, packet);
            }
        } catch (IOException notAnEvent) {
            // Anyone who can reach the broker can publish anything.
        }
    }
}
