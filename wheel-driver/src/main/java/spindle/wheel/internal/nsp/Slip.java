package spindle.wheel.internal.nsp;

/** SLIP framing (RFC 1055; RW4 ICD 9.1): an encoder, and a decoder that takes a byte at a time. */
public final class Slip {
    /** What a byte did to the decoder. */
    public enum Progress {
        NOTHING,
        MESSAGE,
        /** A frame ended that was too short or too long, badly escaped, or failed its CRC. */
        DAMAGED
    }

    public static final int FEND = 0xC0;
    public static final int FESC = 0xDB;
    public static final int LONGEST_FRAME = 2 * (NspMessage.MAX_DATA + NspMessage.OVERHEAD) + 2;
    private static final int TFEND = 0xDC;
    private static final int TFESC = 0xDD;

    private final byte[] frame = new byte[NspMessage.MAX_DATA + NspMessage.OVERHEAD];
    private int size;
    private boolean escaped;
    private boolean spoilt;

    /** Writes a message's frame into an array of {@link #LONGEST_FRAME} bytes, and returns its length. */
    public static int encode(NspMessage message, byte[] into) {
        byte[] bytes = message.sealed();
        int at = 0;
        into[at++] = (byte) FEND;
        for (int i = 0; i < message.length() + NspMessage.OVERHEAD; i++) {
            int value = bytes[i] & 0xFF;
            if (value == FEND || value == FESC) {
                into[at++] = (byte) FESC;
                value = value == FEND ? TFEND : TFESC;
            }
            into[at++] = (byte) value;
        }
        into[at++] = (byte) FEND;
        return at;
    }

    /** Takes the next byte from the line. The message is written only when the result is {@code MESSAGE}. */
    public Progress accept(byte next, NspMessage into) {
        int value = next & 0xFF;
        if (value == FEND) {
            return end(into);
        }
        if (escaped) {
            escaped = false;
            spoilt |= value != TFEND && value != TFESC;
            value = value == TFEND ? FEND : FESC;
        } else if (value == FESC) {
            escaped = true;
            return Progress.NOTHING;
        }
        if (size == frame.length) {
            spoilt = true;
        } else {
            frame[size++] = (byte) value;
        }
        return Progress.NOTHING;
    }

    private Progress end(NspMessage into) {
        boolean broken = spoilt || escaped;
        int length = size;
        size = 0;
        escaped = false;
        spoilt = false;
        if (length == 0 && !broken) {
            return Progress.NOTHING;
        }
        return !broken && into.parse(frame, length) ? Progress.MESSAGE : Progress.DAMAGED;
    }
}
