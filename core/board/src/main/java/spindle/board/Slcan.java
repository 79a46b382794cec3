package spindle.board;

import java.util.HexFormat;

/**
 * Frames as lines of Lawicel's ASCII protocol, in hex. An instance decodes one stream.
 *
 * <pre>
 * t | 3 digits of identifier | length | 2 digits a byte | perhaps a time stamp of 4 or 8 digits | CR
 * T | 8 digits of identifier | the same
 * </pre>
 */
final class Slcan {
    static final int LONGEST_LINE = 1 + 8 + 1 + 16 + 8 + 1;

    private static final int NO_FRAME = -1;

    private final byte[] line = new byte[LONGEST_LINE];
    private int size = NO_FRAME;
    private boolean extended;

    /** Returns the length of the line. */
    static int encode(CanFrame frame, byte[] into) {
        into[0] = (byte) (frame.extended() ? 'T' : 't');
        int at = putHex(frame.id(), frame.extended() ? 8 : 3, into, 1);
        at = putHex(frame.length(), 1, into, at);
        for (int i = 0; i < frame.length(); i++) {
            at = putHex(frame.u8At(i), 2, into, at);
        }
        into[at] = '\r';
        return at + 1;
    }

    private static int putHex(int value, int digits, byte[] into, int at) {
        for (int i = 0; i < digits; i++) {
            into[at + i] = (byte) "0123456789ABCDEF".charAt((value >>> (4 * (digits - 1 - i))) & 0xF);
        }
        return at + digits;
    }

    /** Takes a byte, and returns whether it completed a frame. */
    boolean accept(byte next, CanFrame into) {
        if (next == 't' || next == 'T') {
            // Neither is a hex digit, so a frame is found even straight after a broken line.
            extended = next == 'T';
            size = 0;
        } else if (size != NO_FRAME && size < line.length && HexFormat.isHexDigit(next)) {
            line[size++] = (byte) HexFormat.fromHexDigit(next);
        } else {
            boolean complete = next == '\r' && parse(into);
            reset();
            return complete;
        }
        return false;
    }

    void reset() {
        size = NO_FRAME;
    }

    private boolean parse(CanFrame into) {
        int idDigits = extended ? 8 : 3;
        if (size <= idDigits) {
            return false;
        }
        long id = number(0, idDigits);
        int length = line[idDigits];
        int stampDigits = size - idDigits - 1 - 2 * length;
        if (id > (extended ? CanFrame.MAX_EXTENDED_ID : CanFrame.MAX_ID)
                || length > CanFrame.MAX_LENGTH
                || (stampDigits != 0 && stampDigits != 4 && stampDigits != 8)) {
            return false;
        }
        into.begin((int) id, extended);
        for (int i = 0; i < length; i++) {
            into.u8((int) number(idDigits + 1 + 2 * i, 2));
        }
        return true;
    }

    private long number(int from, int digits) {
        long value = 0;
        for (int i = 0; i < digits; i++) {
            value = value * 16 + line[from + i];
        }
        return value;
    }
}
