package spindle.link.internal.radio;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** The packets of one kind that have not left the antenna, in order. */
final class PacketQueue {
    private final Traffic traffic;
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    /** Those that frames have taken, whole or in part. */
    private final Deque<byte[]> begun = new ArrayDeque<>();

    private ByteBuffer rest = ByteBuffer.allocate(0);
    private int deflated;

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
        while (frame.remaining() > Segment.HEAD && (rest.hasRemaining() || (mayBegin && begin()))) {
            int length = Math.min(rest.remaining(), frame.remaining() - Segment.HEAD);
            boolean last = length == rest.remaining();
            int marks = (rest.position() == 0 ? Segment.FIRST : 0) | (last ? Segment.LAST : 0) | deflated;
            frame.put((byte) (marks | traffic.apid))
                    .putShort((short) length)
                    .put(rest.array(), rest.position(), length);
            rest.position(rest.position() + length);
            ended += last ? 1 : 0;
        }
        return ended;
    }

    /** The oldest packet has left. */
    void left() {
        begun.removeFirst();
    }

    /** Gives up a half-sent packet for a newer one, unless it is so long that the newer would not get through either. */
    void preferNewer(int room) {
        if (rest.hasRemaining() && !waiting.isEmpty() && rest.capacity() <= room) {
            begun.removeLast();
            rest = ByteBuffer.allocate(0);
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
        rest = ByteBuffer.allocate(0);
    }

    private boolean begin() {
        byte[] packet = waiting.pollFirst();
        if (packet == null) {
            return false;
        }
        begun.addLast(packet);
        byte[] packed = Segment.deflate(packet);
        deflated = packed.length < packet.length ? Segment.DEFLATED : 0;
        rest = ByteBuffer.wrap(deflated == 0 ? packet : packed);
        return true;
    }
}
