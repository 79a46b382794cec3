package spindle.link.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What waits to go down. Each kind of message has a lane of its own, which drops its oldest when full, and the lanes
 * take turns, so a flood of one kind neither pushes out nor holds up another. No call waits for the network.
 */
final class Outbox {
    static final int MAX_PAYLOAD_BYTES = 64 * 1024;
    private static final List<Topic> KEPT = List.of(Topic.ACK, Topic.EVENT, Topic.WOD, Topic.EXPERIMENT, Topic.FILE);

    /** A message, told from others by identity. */
    static final class Letter {
        final Topic topic;
        final byte[] payload;
        final int qos;

        private Letter(Topic topic, byte[] payload, int qos) {
            this.topic = topic;
            this.payload = payload;
            this.qos = qos;
        }
    }

    private record Lane(int capacity, Deque<Letter> unconfirmed, Deque<Letter> waiting) {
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
    private final List<Lane> lanes =
            Stream.concat(Stream.of(live), KEPT.stream().map(backlogs::get)).toList();
    private int turn;
    private boolean online;
    private boolean closed;
    private long dropped;

    synchronized boolean offer(Topic topic, byte[] payload) {
        Lane lane = laneOf(topic);
        boolean kept = backlogs.containsKey(topic);
        if (closed || payload.length > MAX_PAYLOAD_BYTES || !(kept || online)) {
            dropped++;
            return false;
        }
        if (lane.size() == lane.capacity()) {
            // Those on their way are few, and will most likely arrive.
            (lane.waiting().isEmpty() ? lane.unconfirmed() : lane.waiting()).removeFirst();
            dropped++;
        }
        lane.waiting().addLast(new Letter(topic, payload, kept ? 1 : 0));
        return true;
    }

    /** Returns the next message to publish, and keeps it until it is confirmed. */
    synchronized @Nullable Letter next() {
        for (int i = 0; i < lanes.size(); i++) {
            Lane lane = lanes.get(turn);
            turn = (turn + 1) % lanes.size();
            Letter letter = lane.waiting().pollFirst();
            if (letter != null) {
                lane.unconfirmed().addLast(letter);
                return letter;
            }
        }
        return null;
    }

    synchronized void confirm(Letter letter) {
        laneOf(letter.topic).unconfirmed().remove(letter);
    }

    synchronized void goOnline() {
        online = true;
    }

    /** Gives up the live messages, and puts the unconfirmed rest back at the head of their lanes. */
    synchronized void goOffline() {
        online = false;
        for (Lane lane : lanes) {
            while (!lane.unconfirmed().isEmpty()) {
                lane.waiting().addFirst(lane.unconfirmed().removeLast());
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
        return laneOf(topic).size();
    }

    synchronized boolean online() {
        return online;
    }

    synchronized long dropped() {
        return dropped;
    }

    private Lane laneOf(Topic topic) {
        return backlogs.getOrDefault(topic, live);
    }
}
