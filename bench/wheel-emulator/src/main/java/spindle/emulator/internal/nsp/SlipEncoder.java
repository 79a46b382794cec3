package spindle.emulator.internal.nsp;

import java.util.Arrays;

/** Turns a reply into line bytes: each message with its CRC, low byte first, between two FENDs (RW4 ICD 9.1). */
public final class SlipEncoder {
    public static final int FEND = 0xC0;
    static final int FESC = 0xDB;
    static final int TFEND = 0xDC;
    static final int TFESC = 0xDD;

    private byte[] bytes = new byte[64];
    private int length;
    private int crc;

    /** Encodes all of the reply into {@link #bytes} and returns its length. */
    public int encode(Reply reply) {
        length = 0;
        for (int i = 0; i < reply.count(); i++) {
            frame(reply.message(i));
        }
        return length;
    }

    public byte[] bytes() {
        return bytes;
    }

    private void frame(Message message) {
        int worstCase = length + 2 * (message.length() + SlipDecoder.OVERHEAD) + 2;
        if (worstCase > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * worstCase);
        }
        bytes[length++] = (byte) FEND;
        crc = Crc16.INITIAL;
        escape(message.destination());
        escape(message.source());
        escape(message.control());
        for (int i = 0; i < message.length(); i++) {
            escape(message.u8(i));
        }
        int sum = crc;
        escape(sum & 0xFF);
        escape(sum >> 8);
        bytes[length++] = (byte) FEND;
    }

    private void escape(int value) {
        crc = Crc16.update(crc, value);
        if (value == FEND || value == FESC) {
            bytes[length++] = (byte) FESC;
            bytes[length++] = (byte) (value == FEND ? TFEND : TFESC);
        } else {
            bytes[length++] = (byte) value;
        }
    }
}
