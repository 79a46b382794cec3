package spindle.link.internal.downlink;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.LinkStatus.Format;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.RadioPackets;
import spindle.link.internal.radio.Segmenter;

/**
 * What waits to go down, and what leaves next. Each {@link TrafficClass} has a queue, which drops its oldest when full.
 * A message takes its form only when it leaves, since the link's speed may have changed by then. No call waits.
 */
public final class DownlinkScheduler {
    static final int MAX_PAYLOAD_BYTES = 64 * 1024;

    private static final int FEW_RESULTS = 4;

    /** One publication: a message in one of its forms, or a segment of its packet. */
    public static final class Transmission {
        public final Topic topic;
        public final byte[] payload;
        public final int qos;
        private final Message message;

        private Transmission(Topic topic, byte[] payload, int qos, Message message) {
            this.topic = topic;
            this.payload = payload;
            this.qos = qos;
            this.message = message;
        }
    }

    private static final class Message {
        final TrafficClass kind;
        final Topic topic;
        final byte[] payload;
        final byte @Nullable [] packet;

        @Nullable
        Segmenter rest;

        boolean packetDue;
        boolean allSent;
        int unconfirmed;

        Message(TrafficClass kind, Topic topic, byte[] payload, byte @Nullable [] packet) {
            this.kind = kind;
            this.topic = topic;
            this.payload = payload;
            this.packet = packet;
        }

        Message anew() {
            return new Message(kind, topic, payload, packet);
        }
    }

    private static final class Queue {
        final Deque<Message> begun = new ArrayDeque<>();
        final Deque<Message> waiting = new ArrayDeque<>();
        /** The bytes that it has sent, over its weight. The queue that is furthest behind goes next. */
        double served;

        int size() {
            return begun.size() + waiting.size();
        }

        boolean ready() {
            return !waiting.isEmpty() || (!begun.isEmpty() && !begun.getLast().allSent);
        }
    }

    private final Map<TrafficClass, Queue> queues = new EnumMap<>(TrafficClass.class);
    private Format format = Format.JSON;
    private double served;
    private int healthRecords;
    private int packets;
    private boolean online;
    private boolean closed;
    private long dropped;

    public DownlinkScheduler() {
        Stream.of(TrafficClass.values()).forEach(kind -> queues.put(kind, new Queue()));
    }

    /** The packet is the same record or event as a space packet, if it has that form. */
    public synchronized boolean offer(Topic topic, byte[] payload, byte @Nullable [] packet) {
        TrafficClass kind = TrafficClass.of(topic);
        if (closed || payload.length > MAX_PAYLOAD_BYTES || !(kind.kept || online)) {
            dropped++;
            return false;
        }
        if (kind.capacity == 1 && queue(kind).size() > 0) {
            return true;
        }
        if (format != Format.JSON && !kind.kept) {
            queue(kind).waiting.removeIf(older -> older.topic.equals(topic));
        }
        if (format == Format.MIXED && kind == TrafficClass.HEALTH && healthRecords++ % AbridgedHealth.ONE_IN == 0) {
            add(new Message(TrafficClass.ABRIDGED_HEALTH, topic, payload, null));
        }
        add(new Message(kind, topic, payload, packet));
        return true;
    }

    /** Returns the next publication, and keeps its message until that is confirmed. A segment has at most so many bytes. */
    public synchronized @Nullable Transmission next(int segmentBytes) {
        Map.Entry<TrafficClass, Queue> first = null;
        for (Map.Entry<TrafficClass, Queue> each : queues.entrySet()) {
            Queue queue = each.getValue();
            queue.served = Math.max(queue.served, served);
            if (queue.ready()
                    && (first == null
                            || (first.getKey() != TrafficClass.RESULT && queue.served < first.getValue().served))) {
                first = each;
            }
        }
        if (first == null) {
            return null;
        }
        Queue queue = first.getValue();
        if (queue.begun.isEmpty() || queue.begun.getLast().allSent) {
            queue.begun.add(queue.waiting.remove());
        }
        Message message = queue.begun.getLast();
        Transmission next = cut(message, segmentBytes);
        if (next == null) {
            queue.begun.removeLast();
            dropped++;
            return next(segmentBytes);
        }
        message.unconfirmed++;
        served = first.getKey() == TrafficClass.RESULT ? served : queue.served;
        queue.served += next.payload.length / first.getKey().weight;
        return next;
    }

    /** Returns whether a result waits, and no flood of results is on its way. */
    synchronized boolean resultIsNext() {
        Queue results = queue(TrafficClass.RESULT);
        return results.ready() && results.begun.size() < FEW_RESULTS;
    }

    public synchronized void confirm(Transmission transmission) {
        transmission.message.unconfirmed--;
        Deque<Message> begun = queue(transmission.message.kind).begun;
        while (!begun.isEmpty() && begun.getFirst().allSent && begun.getFirst().unconfirmed == 0) {
            begun.removeFirst();
        }
    }

    public synchronized void goOnline(Format next) {
        online = true;
        format = next;
        healthRecords = 0;
    }

    /** Gives up the live messages, and puts the unconfirmed rest back at the head of their queues. */
    public synchronized void goOffline() {
        online = false;
        queues.forEach((kind, queue) -> {
            while (!queue.begun.isEmpty()) {
                queue.waiting.addFirst(queue.begun.removeLast().anew());
            }
            if (!kind.kept) {
                dropped += queue.waiting.size();
                queue.waiting.clear();
            }
        });
    }

    /** Takes no more, though what it holds can still be sent. */
    synchronized void close() {
        closed = true;
    }

    public synchronized int waiting(Topic topic) {
        return queue(TrafficClass.of(topic)).size();
    }

    public synchronized boolean online() {
        return online;
    }

    /** A live record that a newer one has replaced is not counted. */
    public synchronized long dropped() {
        return dropped;
    }

    private void add(Message message) {
        Queue queue = queue(message.kind);
        if (queue.size() >= message.kind.capacity) {
            if (message.kind == TrafficClass.ABRIDGED_HEALTH) {
                queue.waiting.clear();
            } else {
                // Those on their way are few, and will most likely arrive.
                (queue.waiting.isEmpty() ? queue.begun : queue.waiting).removeFirst();
                dropped++;
            }
        }
        queue.waiting.add(message);
    }

    /** Returns null for a message that has no form which this link can carry. */
    private @Nullable Transmission cut(Message message, int segmentBytes) {
        if (message.packetDue) {
            message.allSent = true;
            return new Transmission(Topic.PACKET, requireNonNull(message.packet), 0, message);
        }
        if (message.rest == null && whole(message.kind)) {
            message.packetDue = format == Format.JSON && message.packet != null;
            message.allSent = !message.packetDue;
            return new Transmission(
                    message.topic,
                    message.kind == TrafficClass.ABRIDGED_HEALTH ? AbridgedHealth.of(message.payload) : message.payload,
                    message.kind.kept || format != Format.JSON ? 1 : 0,
                    message);
        }
        Segmenter rest = message.rest != null
                ? message.rest
                : Optional.ofNullable(message.packet)
                        .or(() -> RadioPackets.of(message.topic, message.payload, packets++))
                        .map(Segmenter::new)
                        .orElse(null);
        if (rest == null) {
            return null;
        }
        message.rest = rest;
        byte[] segment = rest.next(segmentBytes);
        message.allSent = rest.done();
        return new Transmission(Topic.SEGMENT, segment, 1, message);
    }

    private boolean whole(TrafficClass kind) {
        return switch (kind) {
            case LAYOUTS, DICTIONARY -> false;
            case ABRIDGED_HEALTH -> true;
            case RESULT, EVENT, FILE -> format != Format.COMPACT;
            default -> format == Format.JSON;
        };
    }

    private Queue queue(TrafficClass kind) {
        return requireNonNull(queues.get(kind));
    }
}
