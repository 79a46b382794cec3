package spindle.link.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Holds the parts of a file that have come before their turn, until the gaps before them are filled. */
public final class ReorderBuffer {
    /** No part is held that ends further than this past what has been taken out. */
    public static final int MOST_BYTES = 256 * 1024;

    private final byte[] bytes = new byte[MOST_BYTES];
    private BitSet held = new BitSet();
    private long position;

    /** The position is how much of the file is there already. */
    public ReorderBuffer(long position) {
        this.position = position;
    }

    /** Returns how much has been taken out. */
    public long position() {
        return position;
    }

    /** Returns whether the part had anything new. */
    public boolean add(long offset, ByteBuffer data) {
        long end = offset + data.remaining() - position;
        if (end <= 0 || end > MOST_BYTES) {
            return false;
        }
        int from = (int) Math.max(0, offset - position);
        boolean news = held.nextClearBit(from) < end;
        data.get(data.limit() - ((int) end - from), bytes, from, (int) end - from);
        held.set(from, (int) end);
        return news;
    }

    /** Takes out all that follows the position with no gap. */
    public byte[] take() {
        int length = held.nextClearBit(0);
        int extent = Math.max(length, held.length());
        byte[] taken = Arrays.copyOf(bytes, length);
        System.arraycopy(bytes, length, bytes, 0, extent - length);
        held = held.get(length, extent);
        position += length;
        return taken;
    }

    /** Returns the spans that are held, in order. */
    public List<FileReceipt.Span> spans() {
        List<FileReceipt.Span> spans = new ArrayList<>();
        for (int from = held.nextSetBit(0); from >= 0; from = held.nextSetBit(held.nextClearBit(from))) {
            spans.add(new FileReceipt.Span(position + from, position + held.nextClearBit(from)));
        }
        return spans;
    }
}
