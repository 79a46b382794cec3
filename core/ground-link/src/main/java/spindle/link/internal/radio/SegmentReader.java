package spindle.link.internal.radio;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Puts packets together from the {@link Segment}s of one frame after another, whatever the framing. */
public final class SegmentReader {
    /** Hears what is recovered. */
    public interface Listener {
        void packet(Traffic traffic, byte[] packet);

        /** Hears why something that was recovered cannot be used. */
        void ignored(String why);
    }

    private final Listener listener;
    private final Map<Integer, ByteArrayOutputStream> begun = new HashMap<>();

    public SegmentReader(Listener listener) {
        this.listener = listener;
    }

    /** A frame is missing, so the packets under way cannot be finished. */
    void dropUnfinished() {
        begun.clear();
    }

    /** Reads the rest of a frame. */
    public void read(ByteBuffer in) {
        while (in.remaining() > Segment.HEAD && in.get(in.position()) != 0) {
            int marks = in.get();
            int length = Short.toUnsignedInt(in.getShort());
            if (length > in.remaining()) {
                begun.clear();
                listener.ignored("a segment is longer than its frame");
                return;
            }
            byte[] bytes = new byte[length];
            in.get(bytes);
            segment(marks, bytes);
        }
    }

    private void segment(int marks, byte[] bytes) {
        int apid = marks & Segment.APID;
        ByteArrayOutputStream earlier = begun.remove(apid);
        ByteArrayOutputStream packet = (marks & Segment.FIRST) != 0 ? new ByteArrayOutputStream() : earlier;
        if (packet == null || packet.size() + bytes.length > Segment.LONGEST_PACKET) {
            return;
        }
        packet.writeBytes(bytes);
        if ((marks & Segment.LAST) == 0) {
            begun.put(apid, packet);
            return;
        }
        try {
            deliver(
                    apid,
                    (marks & Segment.DEFLATED) == 0 ? packet.toByteArray() : Segment.inflate(packet.toByteArray()));
        } catch (IOException e) {
            listener.ignored("a packet with APID " + apid + " does not inflate");
        }
    }

    private void deliver(int apid, byte[] packet) {
        ByteBuffer in = ByteBuffer.wrap(packet);
        Traffic.of(apid)
                .filter(traffic -> packet.length > RadioPackets.HEADER
                        && (in.getShort(0) & 0x7FF) == apid
                        && Short.toUnsignedInt(in.getShort(4)) == packet.length - RadioPackets.HEADER - 1)
                .ifPresentOrElse(
                        traffic -> listener.packet(traffic, packet),
                        () -> listener.ignored(
                                "a packet with APID " + apid + " is of an unknown kind, or is malformed"));
    }
}
