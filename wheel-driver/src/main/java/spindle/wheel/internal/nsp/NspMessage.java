package spindle.wheel.internal.nsp;

import java.util.Arrays;

/**
 * A buffer for one message, used again and again. Numbers in the data are little-endian.
 *
 * <pre>
 * destination | source | control | 0 to 1028 data bytes | CRC, low byte first
 * control:  bit 7 poll or final | bit 6 B | bit 5 ACK | bits 4-0 command code
 * </pre>
 */
public final class NspMessage {
    public static final int MAX_DATA = 1028;
    public static final int HEADER = 3;
    public static final int OVERHEAD = HEADER + 2;
    public static final int POLL = 0x80;
    public static final int B = 0x40;
    public static final int ACK = 0x20;
    public static final int CODE = 0x1F;

    private final byte[] bytes = new byte[MAX_DATA + OVERHEAD];
    private int length;

    /** Starts a new message with no data. */
    public NspMessage begin(int destination, int source, int control) {
        bytes[0] = (byte) destination;
        bytes[1] = (byte) source;
        bytes[2] = (byte) control;
        length = 0;
        return this;
    }

    /** Takes a whole message, CRC included, and returns whether its length and CRC are right. */
    public boolean parse(byte[] from, int size) {
        // The CRC of a message followed by its own CRC is zero.
        if (size < OVERHEAD || size > bytes.length || Crc16.of(from, 0, size) != 0) {
            return false;
        }
        System.arraycopy(from, 0, bytes, 0, size);
        length = size - OVERHEAD;
        return true;
    }

    /** Appends the CRC, and returns the buffer, whose first {@link #length} + {@link #OVERHEAD} bytes are the message. */
    public byte[] sealed() {
        int crc = Crc16.of(bytes, 0, HEADER + length);
        bytes[HEADER + length] = (byte) crc;
        bytes[HEADER + length + 1] = (byte) (crc >>> 8);
        return bytes;
    }

    public int destination() {
        return bytes[0] & 0xFF;
    }

    public int source() {
        return bytes[1] & 0xFF;
    }

    public int control() {
        return bytes[2] & 0xFF;
    }

    void control(int control) {
        bytes[2] = (byte) control;
    }

    /** Returns the number of data bytes. */
    public int length() {
        return length;
    }

    public NspMessage u8(int value) {
        if (length == MAX_DATA) {
            throw new IllegalArgumentException("an NSP message holds at most " + MAX_DATA + " data bytes");
        }
        bytes[HEADER + length++] = (byte) value;
        return this;
    }

    public NspMessage u16(int value) {
        return u8(value).u8(value >>> 8);
    }

    public NspMessage u32(int value) {
        return u16(value).u16(value >>> 16);
    }

    public NspMessage f32(double value) {
        return u32(Float.floatToRawIntBits((float) value));
    }

    public int u8At(int offset) {
        if (offset >= length) {
            throw new IndexOutOfBoundsException(offset);
        }
        return bytes[HEADER + offset] & 0xFF;
    }

    public int u16At(int offset) {
        return u8At(offset) | u8At(offset + 1) << 8;
    }

    public int u32At(int offset) {
        return u16At(offset) | u16At(offset + 2) << 16;
    }

    public float f32At(int offset) {
        return Float.intBitsToFloat(u32At(offset));
    }

    /** Returns a copy of the data from an offset on. */
    public byte[] dataFrom(int offset) {
        return Arrays.copyOfRange(bytes, HEADER + offset, HEADER + length);
    }

    /** Returns whether both messages have at least this much data, and it begins alike. */
    boolean startsLike(NspMessage other, int count) {
        return length >= count
                && other.length >= count
                && Arrays.equals(bytes, HEADER, HEADER + count, other.bytes, HEADER, HEADER + count);
    }
}
