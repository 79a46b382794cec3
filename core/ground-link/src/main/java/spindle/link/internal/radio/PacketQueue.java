package spindle.link.internal.radio;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The packets of one kind that have not left the antenna, in order. */
final class PacketQueue {
    private final Traffic traffic;
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    /** Those that frames have taken, whole or in part. */
    private final Deque<byte[]> begun = new ArrayDeque<>();

    private @Nullable Segmenter rest;

    PacketQueue(Traffic traffic) {
        this.traffic = traffic;
    }

    /** Returns whether an older packet had to go for it. */
    boolean add(byte[] packet) {
        waiting.addLast(packet);
        return waiting.size() > traffic.capacity && waiting.pollFirst() != null;
    }

    int size() {
        return waiting.size() + begun.size();
    }

    /** Writes segments while there is room, and returns how many packets end among them. */
    int fill(ByteBuffer frame, boolean mayBegin) {
        int ended = 0;
        while (frame.remaining() > Segment.HEAD && (rest != null || (mayBegin && begin()))) {
            frame.put(requireNonNull(rest).fill(frame.remaining()));
            if (rest.done()) {
                rest = null;
                ended++;
            }
        }
        return ended;
    }

    /** The oldest packet has left. */
    void left() {
        begun.removeFirst();
    }

    /** Gives up a half-sent packet for a newer one, unless it is so long that the newer would not get through either. */
    void preferNewer(int room) {
        if (rest != null && !waiting.isEmpty() && rest.size() <= room) {
            begun.removeLast();
            rest = null;
        }
    }

    /** The frames that had not left never will, so their packets go again from the start. */
    void rewind() {
        while (!begun.isEmpty()) {
            byte[] packet = begun.removeLast();
            if (!traffic.live()) {
                waiting.addFirst(packet);
            }
        }
        rest = null;
    }

    private boolean begin() {
        byte[] packet = waiting.pollFirst();
        if (packet == null) {
            return false;
        }
        begun.addLast(packet);
        rest = new Segmenter(packet);
        return true;
    }
}
