package spindle.emulator.internal.nsp;

import org.jspecify.annotations.Nullable;

/** Finds frames in line bytes. A frame can be examined from its closing FEND until the next byte. */
public final class SlipDecoder {
    /** Two addresses, the control field and the CRC. */
    static final int OVERHEAD = 5;

    private static final int HEADER = 3;

    private final byte[] bytes = new byte[Message.MAX_DATA + OVERHEAD + 1];
    private final Message message = new Message();
    private int length;
    private int crc;
    private boolean escaped;
    private boolean badEscape;
    private boolean inFrame;

    /** Takes one byte, and returns whether it closed a frame. Two FENDs in a row are no frame. */
    public boolean accept(int value) {
        if (value == SlipEncoder.FEND) {
            boolean closed = inFrame;
            inFrame = false;
            return closed;
        }
        if (!inFrame) {
            inFrame = true;
            length = 0;
            crc = Crc16.INITIAL;
            escaped = false;
            badEscape = false;
        }
        if (escaped) {
            escaped = false;
            badEscape |= value != SlipEncoder.TFEND && value != SlipEncoder.TFESC;
            append(value == SlipEncoder.TFEND ? SlipEncoder.FEND : SlipEncoder.FESC);
        } else if (value == SlipEncoder.FESC) {
            escaped = true;
        } else {
            append(value);
        }
        return false;
    }

    private void append(int value) {
        if (length < bytes.length) {
            bytes[length++] = (byte) value;
            crc = Crc16.update(crc, value);
        }
    }

    public boolean inFrame() {
        return inFrame;
    }

    /** Returns what is wrong with the frame for a receiver with the given limit, or null if it is sound. */
    public @Nullable LinkEvent defect(int maxData) {
        if (badEscape || escaped) {
            return LinkEvent.FRAMING_ERROR;
        }
        if (length < OVERHEAD) {
            return LinkEvent.RUNT;
        }
        if (length > maxData + OVERHEAD) {
            return LinkEvent.OVERSIZE;
        }
        // A message followed by its own CRC, low byte first, sums to zero.
        return crc == 0 ? null : LinkEvent.BAD_CRC;
    }

    /** Returns the first byte of the frame. */
    public int destination() {
        return bytes[0] & 0xFF;
    }

    /** Returns the message in a sound frame. */
    public Message message() {
        return message.begin(destination(), bytes[1] & 0xFF, bytes[2] & 0xFF).put(bytes, HEADER, length - OVERHEAD);
    }
}
