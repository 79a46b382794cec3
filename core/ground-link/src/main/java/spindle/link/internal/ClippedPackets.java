package spindle.link.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * A stream of MQTT packets, each cut to a limit. Paho allocates whatever length a packet declares, up to 256 MB, so
 * one large message from anyone who can reach the broker would otherwise use up the heap.
 */
final class ClippedPackets extends InputStream {
    private static final int MORE = 0x80;
    private static final int DIGIT = 0x7F;
    private static final int DIGIT_BITS = 7;
    private static final int MAX_DIGITS = 4;

    private final DataInputStream in;
    private final int limit;
    private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

    /** The limit counts all that follows a packet's fixed header, the topic included. */
    ClippedPackets(InputStream in, int limit) {
        this.in = new DataInputStream(in);
        this.limit = limit;
    }

    @Override
    public int read() throws IOException {
        return fill() ? packet.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        return fill() ? packet.read(into, offset, length) : -1;
    }

    private boolean fill() throws IOException {
        if (packet.available() > 0) {
            return true;
        }
        int type = in.read();
        if (type < 0) {
            return false;
        }
        int length = readLength();
        byte[] kept = new byte[Math.min(length, limit)];
        in.readFully(kept);
        in.skipNBytes(length - kept.length);

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(type);
        int rest = kept.length;
        for (; rest > DIGIT; rest >>= DIGIT_BITS) {
            out.write((rest & DIGIT) | MORE);
        }
        out.write(rest);
        out.writeBytes(kept);
        packet = new ByteArrayInputStream(out.toByteArray());
        return true;
    }

    /** MQTT 3.1.1, section 2.2.3. */
    private int readLength() throws IOException {
        int length = 0;
        for (int i = 0; i < MAX_DIGITS; i++) {
            int digit = in.readUnsignedByte();
            length |= (digit & DIGIT) << (DIGIT_BITS * i);
            if ((digit & MORE) == 0) {
                return length;
            }
        }
        throw new IOException("the peer does not speak MQTT");
    }
}
