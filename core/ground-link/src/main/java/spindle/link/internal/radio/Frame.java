package spindle.link.internal.radio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * The head of a frame's 669 bytes. The first twelve are Golf's header, and all fourteen are little-endian as that is.
 *
 * <pre>
 * u8 satellite | u8 type | u16 epoch | u32 seconds | u8 protocol, 1 | u8 major | u8 minor | u8 mode bits | u16 count
 * </pre>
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
    static final int ROOM = BYTES - 14;

    private static final int PROTOCOL = 1;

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

    /** Writes this head into a frame's bytes, and returns the room for its segments, which are big-endian. */
    ByteBuffer begin(byte[] data) {
        return ByteBuffer.wrap(data)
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

    /** Reads the head, unless the frame is of another protocol. */
    static Optional<Frame> read(byte[] data) {
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        return Arrays.stream(Mode.values())
                .filter(mode -> data[8] == PROTOCOL && data[11] == mode.bit)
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
