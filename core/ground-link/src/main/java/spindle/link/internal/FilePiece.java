package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * A part of a download, big-endian:
 *
 * <pre>
 * version u8, 1 | offset u32 | data | CRC-32 u32, of the file's name and every byte before this
 * </pre>
 */
public record FilePiece(long offset, ByteBuffer data) {
    private static final byte VERSION = 1;
    private static final int OVERHEAD = 9;

    public byte[] bytes(String name) {
        ByteBuffer out = ByteBuffer.allocate(OVERHEAD + data.remaining())
                .put(VERSION)
                .putInt((int) offset)
                .put(data.duplicate());
        return out.putInt(crc(name, out.array())).array();
    }

    /** Returns nothing for a piece that is damaged, or of another file. */
    public static Optional<FilePiece> read(byte[] bytes, String name) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return bytes.length > OVERHEAD
                        && in.get() == VERSION
                        && in.getInt(bytes.length - Integer.BYTES) == crc(name, bytes)
                ? Optional.of(new FilePiece(
                        Integer.toUnsignedLong(in.getInt()),
                        in.limit(bytes.length - Integer.BYTES).slice()))
                : Optional.empty();
    }

    private static int crc(String name, byte[] message) {
        CRC32 crc = new CRC32();
        crc.update(name.getBytes(UTF_8));
        crc.update(message, 0, message.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
