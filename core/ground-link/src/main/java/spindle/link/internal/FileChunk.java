package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * A part of an upload, big-endian:
 *
 * <pre>
 * kind u8, 0x46 | serial u8 | transfer u32 | offset u32 | data | tag, 12 bytes
 * </pre>
 *
 * <p>The tag is the start of the HMAC-SHA256 of the id's length as a u8, the id, and every byte before the tag. A chunk
 * needs no counter: the transfer's number follows from the file's SHA-256, so a replay can only repeat the right bytes.
 *
 * @param serial zero, or a number that asks for a {@link FileReceipt} and comes back in it
 */
public record FileChunk(int serial, int transfer, long offset, ByteBuffer data) {
    /** The bytes of a chunk that are not data. */
    public static final int OVERHEAD = 22;

    private static final byte KIND = 0x46;
    private static final int TAG = 12;

    /** Returns the number by which both ends know the transfer of some content under some name. */
    public static int transferOf(String name, long size, String sha256) {
        CRC32 crc = new CRC32();
        crc.update((name + " " + size + " " + sha256).getBytes(UTF_8));
        return (int) crc.getValue();
    }

    /** Returns whether the bytes have the form of a chunk, authentic or not. */
    public static boolean isOne(byte[] bytes) {
        return bytes.length >= OVERHEAD && bytes.length <= SignedCommand.MAX_BYTES && bytes[0] == KIND;
    }

    public byte[] sign(String id, CommandKey key) {
        ByteBuffer out = ByteBuffer.allocate(OVERHEAD + data.remaining())
                .put(KIND)
                .put((byte) serial)
                .putInt(transfer)
                .putInt((int) offset)
                .put(data.duplicate());
        return out.put(SignedCommand.tag(out.array(), TAG, id, key)).array();
    }

    /** Returns nothing unless the bytes are a chunk that was signed with this key. */
    static Optional<FileChunk> open(byte[] bytes, String id, CommandKey key) {
        if (!isOne(bytes)
                || !MessageDigest.isEqual(
                        SignedCommand.tag(bytes, TAG, id, key),
                        Arrays.copyOfRange(bytes, bytes.length - TAG, bytes.length))) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, 1, bytes.length - TAG - 1);
        return Optional.of(new FileChunk(
                Byte.toUnsignedInt(in.get()), in.getInt(), Integer.toUnsignedLong(in.getInt()), in.slice()));
    }
}
