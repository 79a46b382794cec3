package spindle.link.internal.radio.ax25;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * KISS, between a computer and its TNC, and a reader of it. Only data frames of the TNC's first port are used.
 *
 * <pre>
 * 0xC0 | 0x00 | the frame, with 0xDB 0xDC for 0xC0 and 0xDB 0xDD for 0xDB | 0xC0
 * </pre>
 */
public final class Kiss {
    private static final int FEND = 0xC0;
    private static final int FESC = 0xDB;
    private static final int TFEND = 0xDC;
    private static final int TFESC = 0xDD;
    private static final int DATA = 0;
    private static final int LONGEST = 2200;

    private final Consumer<byte[]> frames;
    private final ByteBuffer frame = ByteBuffer.allocate(LONGEST);
    private boolean escaped;

    /* A port may be opened in the middle of a frame. */
    private boolean skipping = true;

    /** Makes a reader, which drops a frame that is overlong or wrongly escaped. */
    public Kiss(Consumer<byte[]> frames) {
        this.frames = frames;
    }

    public static byte[] encode(List<UiFrame> frames) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (UiFrame frame : frames) {
            out.write(FEND);
            out.write(DATA);
            for (byte each : frame.bytes()) {
                int value = each & 0xFF;
                if (value == FEND || value == FESC) {
                    out.write(FESC);
                    out.write(value == FEND ? TFEND : TFESC);
                } else {
                    out.write(value);
                }
            }
            out.write(FEND);
        }
        return out.toByteArray();
    }

    /** Takes the next byte, from 0 to 255. */
    public void take(int value) {
        if (value == FEND) {
            boolean sound = !skipping && !escaped && frame.position() > 1 && frame.get(0) == DATA;
            int length = frame.position();
            frame.clear();
            skipping = false;
            escaped = false;
            if (sound) {
                frames.accept(Arrays.copyOfRange(frame.array(), 1, length));
            }
        } else if (skipping || !frame.hasRemaining() || (escaped && value != TFEND && value != TFESC)) {
            skipping = true;
        } else if (escaped) {
            escaped = false;
            frame.put((byte) (value == TFEND ? FEND : FESC));
        } else if (value == FESC) {
            escaped = true;
        } else {
            frame.put((byte) value);
        }
    }
}
