package spindle.link.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What waits to go down. Each kind of message has a queue of its own, which drops its oldest when full, and the queues
 * take turns, so a flood of one kind neither pushes out nor holds up another. No call waits for the network.
 */
final class Outbox {
    static final int MAX_PAYLOAD_BYTES = 64 * 1024;
    private static final List<Topic> KEPT = List.of(Topic.ACK, Topic.EVENT, Topic.WOD, Topic.EXPERIMENT, Topic.FILE);

    /** A message, told from others by identity. */
    static final class Message {
        final Topic topic;
        final byte[] payload;
        final int qos;

        private Message(Topic topic, byte[] payload, int qos) {
            this.topic = topic;
            this.payload = payload;
            this.qos = qos;
        }
    }

    private record Lane(int capacity, Deque<Message> unconfirmed, Deque<Message> waiting) {
        Lane(int capacity) {
            this(capacity, new ArrayDeque<>(), new ArrayDeque<>());
        }

        int size() {
            return unconfirmed.size() + waiting.size();
        }
    }

    private final Lane live = new Lane(512);
    private final Map<Topic, Lane> backlogs =
            KEPT.stream().collect(Collectors.toMap(topic -> topic, topic -> new Lane(256)));
    private final List<Lane> queues =
            Stream.concat(Stream.of(live), KEPT.stream().map(backlogs::get)).toList();
    private int turn;
    private boolean online;
    private boolean closed;
    private long dropped;

    synchronized boolean offer(Topic topic, byte[] payload) {
        Lane queue = queueOf(topic);
        boolean kept = backlogs.containsKey(laneOf(topic));
        if (closed || payload.length > MAX_PAYLOAD_BYTES || !(kept || online)) {
            dropped++;
            return false;
        }
        if (queue.size() == queue.capacity()) {
            // Those on their way are few, and will most likely arrive.
            (queue.waiting().isEmpty() ? queue.unconfirmed() : queue.waiting()).removeFirst();
            dropped++;
        }
        queue.waiting().addLast(new Message(topic, payload, kept ? 1 : 0));
        return true;
    }

    /** Returns the next message to publish, and keeps it until it is confirmed. */
    synchronized @Nullable Message next() {
        for (int i = 0; i < queues.size(); i++) {
            Lane queue = queues.get(turn);
            turn = (turn + 1) % queues.size();
            Message letter = queue.waiting().pollFirst();
            if (letter != null) {
                queue.unconfirmed().addLast(letter);
                return letter;
            }
        }
        return null;
    }

    synchronized void confirm(Message letter) {
        queueOf(letter.topic).unconfirmed().remove(letter);
    }

    synchronized void goOnline() {
        online = true;
    }

    /** Gives up the live messages, and puts the unconfirmed rest back at the head of their queues. */
    synchronized void goOffline() {
        online = false;
        for (Lane queue : queues) {
            while (!queue.unconfirmed().isEmpty()) {
                queue.waiting().addFirst(queue.unconfirmed().removeLast());
            }
        }
        dropped += live.size();
        live.waiting().clear();
    }

    /** Takes no more, though what it holds can still be sent. */
    synchronized void close() {
        closed = true;
    }

    synchronized int waiting(Topic topic) {
        return queueOf(topic).size();
    }

    synchronized boolean online() {
        return online;
    }

    synchronized long dropped() {
        return dropped;
    }

    private Lane queueOf(Topic topic) {
        return backlogs.getOrDefault(laneOf(topic), live);
    }

    private static Topic laneOf(Topic topic) {
        return topic.equals(Topic.REPORT) ? Topic.ACK : topic;
    }
}
