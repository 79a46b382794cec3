package spindle.board;

import java.util.HexFormat;
import java.util.Objects;

/** A buffer for one classic CAN data frame, used again and again. */
public final class CanFrame {
    /** The most data bytes that a frame holds. */
    public static final int MAX_LENGTH = 8;

    static final int MAX_ID = 0x7FF;
    static final int MAX_EXTENDED_ID = 0x1FFF_FFFF;

    private final byte[] data = new byte[MAX_LENGTH];
    private int id;
    private boolean extended;
    private int length;

    /** Starts a frame with an 11-bit identifier and no data. */
    public CanFrame begin(int id) {
        return begin(id, false);
    }

    /** Starts a frame with no data. An extended identifier has 29 bits. */
    public CanFrame begin(int id, boolean extended) {
        int most = extended ? MAX_EXTENDED_ID : MAX_ID;
        if (id < 0 || id > most) {
            throw new IllegalArgumentException(String.format("0x%X is not a CAN identifier; use 0 to 0x%X", id, most));
        }
        this.id = id;
        this.extended = extended;
        length = 0;
        return this;
    }

    /** Appends the value's low byte. */
    public CanFrame u8(int value) {
        if (length == MAX_LENGTH) {
            throw new IllegalArgumentException("a CAN frame holds at most " + MAX_LENGTH + " data bytes");
        }
        data[length++] = (byte) value;
        return this;
    }

    public int id() {
        return id;
    }

    public boolean extended() {
        return extended;
    }

    /** Returns the number of data bytes. */
    public int length() {
        return length;
    }

    public int u8At(int offset) {
        return data[Objects.checkIndex(offset, length)] & 0xFF;
    }

    /** Returns the frame as can-utils writes it, such as {@code 203#1180}. */
    @Override
    public String toString() {
        return String.format(extended ? "%08X#" : "%03X#", id)
                + HexFormat.of().withUpperCase().formatHex(data, 0, length);
    }
}
