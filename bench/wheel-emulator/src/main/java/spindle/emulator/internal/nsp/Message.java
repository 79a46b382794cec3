package spindle.emulator.internal.nsp;

/** One NSP message without its CRC. It is filled again and again, so that a transaction allocates nothing. */
public final class Message {
    public static final int MAX_DATA = 1028;
    public static final int POLL_FINAL = 0x80;
    public static final int B = 0x40;
    public static final int ACK = 0x20;
    public static final int CODE = 0x1F;

    private final byte[] data = new byte[MAX_DATA];
    private int destination;
    private int source;
    private int control;
    private int length;

    /** Sets the header and empties the data field. */
    public Message begin(int destination, int source, int control) {
        this.destination = destination;
        this.source = source;
        this.control = control;
        length = 0;
        return this;
    }

    public int destination() {
        return destination;
    }

    public int source() {
        return source;
    }

    public int control() {
        return control;
    }

    /** Returns the length of the data field. */
    public int length() {
        return length;
    }

    public int u8(int offset) {
        return data[offset] & 0xFF;
    }

    public int u16(int offset) {
        return u8(offset) | u8(offset + 1) << 8;
    }

    public int i32(int offset) {
        return u16(offset) | u16(offset + 2) << 16;
    }

    public long u32(int offset) {
        return Integer.toUnsignedLong(i32(offset));
    }

    /** Reads the byte count that ends a PEEK or READ EDAC, in its short form, where 0 means 256, or its long form. */
    public int countAt(int offset) {
        if (length == offset + 1) {
            return u8(offset) == 0 ? 256 : u8(offset);
        }
        return length == offset + 2 ? u16(offset) : 0;
    }

    public Message put8(int value) {
        data[length++] = (byte) value;
        return this;
    }

    public Message put16(int value) {
        return put8(value).put8(value >> 8);
    }

    public Message put32(int value) {
        return put16(value).put16(value >> 16);
    }

    public Message put(byte[] bytes, int offset, int count) {
        System.arraycopy(bytes, offset, data, length, count);
        length += count;
        return this;
    }

    public Message putDataOf(Message other) {
        return put(other.data, 0, other.length);
    }

    void clearFinal() {
        control &= ~POLL_FINAL;
    }
}
