package spindle.storage.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The entries of a log file, one after another, big-endian:
 *
 * <pre>
 * "SPDL" | version u8 | sequence u64 | length u16 | content | CRC-32C of all before it, u32
 * </pre>
 *
 * <p>A reader looks for the next mark after anything that is not an entry, so damage costs only the entries it touches.
 */
final class LogFrames {
    static final int VERSION = 1;
    static final int MOST_CONTENT = 0xFFFF;

    private static final int MAGIC = 0x5350444C;
    private static final int HEADER = 15;
    static final int OVERHEAD = HEADER + Integer.BYTES;

    /** What a file held. */
    record Content(List<BoundedLog.Entry> entries, boolean damaged, boolean newer) {}

    private LogFrames() {}

    static byte[] frame(BoundedLog.Entry entry) {
        ByteBuffer frame = ByteBuffer.allocate(OVERHEAD + entry.content().length);
        frame.putInt(MAGIC)
                .put((byte) VERSION)
                .putLong(entry.sequence())
                .putShort((short) entry.content().length)
                .put(entry.content());
        return frame.putInt(checksum(frame.array(), 0, frame.position())).array();
    }

    static Content parse(byte[] file) {
        ByteBuffer in = ByteBuffer.wrap(file);
        List<BoundedLog.Entry> entries = new ArrayList<>();
        int sound = 0;
        boolean newer = false;
        int at = 0;
        while (at + OVERHEAD <= file.length) {
            int end = at + HEADER + Short.toUnsignedInt(in.getShort(at + HEADER - Short.BYTES));
            if (in.getInt(at) != MAGIC
                    || end + Integer.BYTES > file.length
                    || in.getInt(end) != checksum(file, at, end)) {
                at++;
                continue;
            }
            if (file[at + Integer.BYTES] == VERSION) {
                entries.add(new BoundedLog.Entry(
                        in.getLong(at + Integer.BYTES + 1), Arrays.copyOfRange(file, at + HEADER, end)));
            } else {
                newer = true;
            }
            sound += end + Integer.BYTES - at;
            at = end + Integer.BYTES;
        }
        return new Content(entries, sound != file.length, newer);
    }

    private static int checksum(byte[] bytes, int from, int to) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, to - from);
        return (int) crc.getValue();
    }
}
