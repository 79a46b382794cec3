package spindle.link.internal.radio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * The head of a frame's 669 bytes. The first twelve are Golf's header, and all fourteen are little-endian as that is.
 *
 * <pre>
 * u8 satellite | u8 type | u16 epoch | u32 seconds | u8 protocol, 2 | u8 major | u8 minor | u8 mode bits | u16 count
 * then: for some types a {@link HealthBlock} | segments | CRC-32 of all before it, u32
 * </pre>
 *
 * <p>Protocol 1 has neither the block nor the CRC, and is only read.
 *
 * @param epoch the low 16 bits
 * @param count rises by one each frame, and wraps
 */
public record Frame(Sender sender, int type, int epoch, long seconds, Mode mode, int count) {
    /** The number of a satellite that has been given none. */
    public static final int DEFAULT_SATELLITE = 255;

    public static final int BYTES = 669;

    /** A frame's length on the air, with its sync word. */
    public static final int BITS = SyncSearch.BITS + Block.symbols(BYTES) * LineCode.BITS;

    static final int SYNC = 0x47CD215D;
    private static final int HEAD = 14;
    private static final int CRC_AT = BYTES - Integer.BYTES;

    /** The bytes that a frame has for its health block and its segments. */
    static final int ROOM = CRC_AT - HEAD;

    public static final int PROTOCOL = 2;
    private static final int PROTOCOL_WITHOUT_CRC = 1;
    private static final int PROTOCOL_AT = 8;

    /** A satellite's number, and the version of its software. */
    public record Sender(int satellite, int major, int minor) {}

    /** What the spacecraft is doing. */
    public enum Mode {
        SAFE(1),
        HEALTH(2),
        SCIENCE(4);

        private final int bit;

        Mode(int bit) {
            this.bit = bit;
        }
    }

    /** Writes this head into a frame's bytes, and returns the room that follows it. Segments are big-endian. */
    ByteBuffer begin(byte[] data) {
        return ByteBuffer.wrap(data, 0, CRC_AT)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) sender.satellite())
                .put((byte) type)
                .putShort((short) epoch)
                .putInt((int) seconds)
                .put((byte) PROTOCOL)
                .put((byte) sender.major())
                .put((byte) sender.minor())
                .put((byte) mode.bit)
                .putShort((short) count)
                .order(ByteOrder.BIG_ENDIAN);
    }

    /** Ends a frame's bytes with their CRC. */
    static void seal(byte[] data) {
        ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).putInt(CRC_AT, crc(data));
    }

    /** Returns whether a frame's CRC is right, or its protocol has none. */
    static boolean intact(byte[] data) {
        return data[PROTOCOL_AT] != PROTOCOL
                || ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).getInt(CRC_AT) == crc(data);
    }

    /** Returns the part of this frame's bytes that holds its segments. */
    ByteBuffer segments(byte[] data) {
        ByteBuffer all = ByteBuffer.wrap(data);
        return data[PROTOCOL_AT] == PROTOCOL_WITHOUT_CRC
                ? all.position(HEAD)
                : all.position(HEAD + (FrameType.hasHealthBlock(type) ? HealthBlock.BYTES : 0))
                        .limit(CRC_AT);
    }

    private static int crc(byte[] data) {
        CRC32 crc = new CRC32();
        crc.update(data, 0, CRC_AT);
        return (int) crc.getValue();
    }

    /** Reads the head, unless the frame is of another protocol. */
    static Optional<Frame> read(byte[] data) {
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        return Arrays.stream(Mode.values())
                .filter(mode -> data[PROTOCOL_AT] == PROTOCOL || data[PROTOCOL_AT] == PROTOCOL_WITHOUT_CRC)
                .filter(mode -> data[11] == mode.bit)
                .findFirst()
                .map(mode -> new Frame(
                        new Sender(data[0] & 0xFF, data[9] & 0xFF, data[10] & 0xFF),
                        data[1] & 0xFF,
                        Short.toUnsignedInt(in.getShort(2)),
                        Integer.toUnsignedLong(in.getInt(4)),
                        mode,
                        Short.toUnsignedInt(in.getShort(12))));
    }
}
