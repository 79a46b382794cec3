package spindle.link.internal.radio;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds frames in a stream of bits and puts their packets together. A lost frame costs the packets then under way. */
public final class DownlinkDecoder implements BitListener {
    /** Hears what is recovered. */
    public interface Listener {
        /** Comes before the frame's packets. {@code lost} frames were sent since the last one heard, if that is known. */
        void frame(Frame frame, int correctedBytes, int lost);

        void packet(Traffic traffic, byte[] packet);

        /** Hears why something that was recovered cannot be used. */
        void ignored(String why);
    }

    private final int satellite;
    private final Listener listener;
    private final SyncSearch search = new SyncSearch(Frame.SYNC, Block.symbols(Frame.BYTES));
    private final Map<Integer, ByteArrayOutputStream> begun = new HashMap<>();
    private @Nullable Frame last;

    public DownlinkDecoder(int satellite, Listener listener) {
        this.satellite = satellite;
        this.listener = listener;
    }

    @Override
    public void bit(boolean one) {
        if (search.take(one)) {
            Block.read(search.symbols(), Frame.BYTES).ifPresent(this::take);
        }
    }

    private void take(Block.Recovered block) {
        if (!Frame.intact(block.data)) {
            if (search.exact()) {
                listener.ignored("a frame fails its CRC");
            }
            return;
        }
        Frame frame = Frame.read(block.data).orElse(null);
        if (frame == null || frame.sender().satellite() != satellite) {
            // A rotated code word is one too, so a false sync word near a true one gives a block, with no sound header.
            if (search.exact()) {
                listener.ignored(
                        frame == null
                                ? "a frame is of another protocol"
                                : "a frame is from satellite " + frame.sender().satellite() + ", not " + satellite);
            }
            return;
        }
        Frame before = last;
        last = frame;
        boolean sameStart = before != null && before.epoch() == frame.epoch();
        int lost = before != null && sameStart ? (frame.count() - before.count() - 1) & 0xFFFF : 0;
        if (lost > 0 || !sameStart) {
            begun.clear();
        }
        listener.frame(frame, block.corrected, lost);
        ByteBuffer in = frame.segments(block.data);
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
                        () -> listener.ignored("a packet with APID " + apid + " is of no known kind, or malformed"));
    }
}
