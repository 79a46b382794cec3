package spindle.link.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What has arrived of an upload, big-endian:
 *
 * <pre>
 * version u8, 1 | serial u8 | transfer u32 | stored u32 | any number of: from u32, to u32
 * </pre>
 *
 * @param serial that of the chunk that asked for it
 * @param stored the bytes that are on the disk, from the start; {@link #UNKNOWN} if no such upload is open
 * @param held later spans, which wait in memory for the gaps before them
 */
public record FileReceipt(int serial, int transfer, long stored, List<Span> held) {
    public static final long UNKNOWN = 0xFFFF_FFFFL;

    private static final byte VERSION = 1;
    private static final int HEAD = 10;

    /** The bytes from one offset up to another. */
    public record Span(long from, long to) {}

    public byte[] bytes() {
        ByteBuffer out = ByteBuffer.allocate(HEAD + 2 * Integer.BYTES * held.size())
                .put(VERSION)
                .put((byte) serial)
                .putInt(transfer)
                .putInt((int) stored);
        held.forEach(span -> out.putInt((int) span.from()).putInt((int) span.to()));
        return out.array();
    }

    public static Optional<FileReceipt> read(byte[] bytes) {
        if (bytes.length < HEAD || bytes[0] != VERSION) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).position(HEAD);
        List<Span> held = new ArrayList<>();
        while (in.remaining() >= 2 * Integer.BYTES) {
            held.add(new Span(Integer.toUnsignedLong(in.getInt()), Integer.toUnsignedLong(in.getInt())));
        }
        return Optional.of(new FileReceipt(
                Byte.toUnsignedInt(bytes[1]), in.getInt(2), Integer.toUnsignedLong(in.getInt(6)), held));
    }

    public boolean covers(long from, long to) {
        return to <= stored || held.stream().anyMatch(span -> span.from() <= from && to <= span.to());
    }
}
