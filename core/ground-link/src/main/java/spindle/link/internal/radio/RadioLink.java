package spindle.link.internal.radio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.GroundLink;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Json;

/**
 * The radio, as the downlink sees it: packets wait here until a {@link Transmitter} has sent them. It takes them while
 * the transmitter is off too, so that a beacon finds a fresh health record. All calls are on the flight thread.
 */
public final class RadioLink implements GroundLink {
    /* Answers to strangers must not hold up those to the operator. */
    private static final int CROWDED_ACKS = 4;

    private final Map<Traffic, PacketQueue> queues = new EnumMap<>(Traffic.class);
    private final Map<Traffic, Integer> counts = new EnumMap<>(Traffic.class);
    private Optional<String> problem = Optional.empty();

    private long dropped;

    /** Says what keeps the radio from sending, if anything. */
    public void report(Optional<String> trouble) {
        problem = trouble;
    }

    @Override
    public boolean connected() {
        return problem.isEmpty();
    }

    @Override
    public boolean offer(Topic topic, byte[] payload) {
        if (topic.equals(Topic.PACKET)) {
            return Traffic.of(ByteBuffer.wrap(payload).getShort() & 0x7FF)
                    .map(traffic -> add(traffic, payload))
                    .orElseGet(this::drop);
        }
        return Traffic.of(topic)
                .map(traffic -> switch (traffic) {
                    case ACK -> addAck(payload);
                    case FILE, PIECE -> queue(traffic).size() < traffic.capacity ? addOwn(traffic, payload) : drop();
                    case MINMAX, RECEIPT -> addOwn(traffic, payload);
                    // The same record follows as a packet.
                    default -> true;
                })
                .orElseGet(this::drop);
    }

    @Override
    public int waiting(Topic topic) {
        return Traffic.of(topic).map(traffic -> queue(traffic).size()).orElse(0);
    }

    /** A live record that a newer one has replaced is not counted. */
    @Override
    public long dropped() {
        return dropped;
    }

    @Override
    public Optional<String> problem() {
        return problem;
    }

    /** Only the transmitter's permit silences a radio. */
    @Override
    public void mute(boolean muted) {}

    /** Fills a frame, and returns a queue for each packet that ends in it, to be told when it has left. */
    List<PacketQueue> fill(FrameType type, ByteBuffer frame) {
        if (type == FrameType.BEACON) {
            queue(Traffic.HEALTH).preferNewer(2 * (Frame.ROOM - Segment.HEAD) - HealthBlock.BYTES);
        }
        List<Traffic> order = new ArrayList<>(List.of(Traffic.ACK, Traffic.RECEIPT, type.first));
        if (type == FrameType.FILE) {
            order.add(Traffic.PIECE);
        }
        order.addAll(List.of(Traffic.values()));
        List<PacketQueue> ended = new ArrayList<>();
        for (Traffic traffic : order) {
            ended.addAll(Collections.nCopies(queue(traffic).fill(frame, type.begins(traffic)), queue(traffic)));
        }
        return ended;
    }

    void rewind() {
        queues.values().forEach(PacketQueue::rewind);
    }

    private boolean addAck(byte[] json) {
        try {
            Map<String, @Nullable Object> ack = Json.object(json);
            boolean crowding = ack.get("command") == null && queue(Traffic.ACK).size() >= CROWDED_ACKS;
            return crowding ? drop() : addOwn(Traffic.ACK, RadioPackets.ackBody(ack));
        } catch (IOException notJson) {
            return drop();
        }
    }

    private boolean addOwn(Traffic traffic, byte[] body) {
        if (body.length == 0 || RadioPackets.HEADER + body.length > Segment.LONGEST_PACKET) {
            return drop();
        }
        return add(traffic, RadioPackets.packet(traffic, counts.merge(traffic, 1, Integer::sum) - 1, body));
    }

    private boolean add(Traffic traffic, byte[] packet) {
        dropped += queue(traffic).add(packet) && !traffic.live() ? 1 : 0;
        return true;
    }

    private boolean drop() {
        dropped++;
        return false;
    }

    private PacketQueue queue(Traffic traffic) {
        return queues.computeIfAbsent(traffic, PacketQueue::new);
    }
}
