package spindle.link.internal.radio;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A frame's share of one packet. Segments follow one another until the frame is full or a zero byte comes.
 *
 * <pre>
 * 1 bit first | 1 bit last | 1 bit deflated | 5 bits APID | u16 length | the bytes
 * </pre>
 *
 * <p>A packet is deflated whole (RFC 1950) before it is cut, if that makes it shorter.
 */
final class Segment {
    static final int HEAD = 3;
    static final int FIRST = 0x80;
    static final int LAST = 0x40;
    static final int DEFLATED = 0x20;
    static final int APID = 0x1F;
    static final int LONGEST_PACKET = 65_542;

    private Segment() {}

    static byte[] deflate(byte[] packet) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(packet);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    static byte[] inflate(byte[] packed) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(LONGEST_PACKET + 1);
        }
    }
}
