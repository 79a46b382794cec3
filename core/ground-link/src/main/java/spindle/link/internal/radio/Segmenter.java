package spindle.link.internal.radio;

import java.nio.ByteBuffer;

/** Cuts one packet into {@link Segment}s, deflated if that makes it shorter. */
public final class Segmenter {
    public static final int HEAD_BYTES = Segment.HEAD;

    private final ByteBuffer rest;
    private final int marks;

    public Segmenter(byte[] packet) {
        byte[] packed = Segment.deflate(packet);
        boolean shorter = packed.length < packet.length;
        rest = ByteBuffer.wrap(shorter ? packed : packet);
        marks = (shorter ? Segment.DEFLATED : 0) | (packet[1] & Segment.APID);
    }

    public static byte[] deflate(byte[] bytes) {
        return Segment.deflate(bytes);
    }

    public boolean done() {
        return !rest.hasRemaining();
    }

    /** Returns the next segment. The rest is cut into equal parts of at most so many bytes, so that none is tiny. */
    public byte[] next(int mostBytes) {
        int parts = (rest.remaining() - 1) / (mostBytes - Segment.HEAD) + 1;
        return take((rest.remaining() - 1) / parts + 1);
    }

    /** Returns the next segment, as long as will fit in so many bytes. */
    byte[] fill(int roomBytes) {
        return take(Math.min(rest.remaining(), roomBytes - Segment.HEAD));
    }

    int size() {
        return rest.capacity();
    }

    private byte[] take(int length) {
        int ends = (rest.position() == 0 ? Segment.FIRST : 0) | (length == rest.remaining() ? Segment.LAST : 0);
        ByteBuffer segment = ByteBuffer.allocate(Segment.HEAD + length)
                .put((byte) (marks | ends))
                .putShort((short) length);
        rest.get(segment.array(), Segment.HEAD, length);
        return segment.array();
    }
}
