package spindle.link.internal.radio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import spindle.link.internal.radio.ax25.Callsign;
import spindle.link.internal.radio.ax25.UiFrame;

/**
 * Puts packets together from the spacecraft's UI frames. A lost frame costs the packets then under way. The information
 * of each frame is, big-endian:
 *
 * <pre>
 * u8 format, 0x01 | u8 the epoch's low bits | u16 count | segments
 * </pre>
 */
public final class Ax25Downlink implements Consumer<UiFrame> {
    /** Hears what is recovered. */
    public interface Listener extends SegmentReader.Listener {
        /** Comes before the frame's packets. {@code lost} frames were sent since the last one heard, if that is known. */
        void frame(int count, int lost);

        /** Hears the text of an identification frame, which is not authenticated. */
        void identification(String text);
    }

    static final Callsign BEACON = new Callsign("BEACON", 0);
    static final byte FORMAT = 0x01;
    static final int HEAD = 4;

    private static final int NONE = -1;

    private final Callsign spacecraft;
    private final Callsign own;
    private final Listener listener;
    private final SegmentReader segments;
    private int lastEpoch = NONE;
    private int lastCount;

    public Ax25Downlink(Callsign spacecraft, Callsign own, Listener listener) {
        this.spacecraft = spacecraft;
        this.own = own;
        this.listener = listener;
        segments = new SegmentReader(listener);
    }

    @Override
    public void accept(UiFrame frame) {
        ByteBuffer in = ByteBuffer.wrap(frame.information);
        if (!frame.source.equals(spacecraft)) {
            // Some TNCs hand up what they have sent.
            if (!frame.source.equals(own)) {
                listener.ignored("a frame is from " + frame.source + ", not " + spacecraft);
            }
        } else if (frame.destination.equals(BEACON) && in.hasRemaining() && in.get(0) != FORMAT) {
            listener.identification(new String(frame.information, US_ASCII));
        } else if (!List.of(Callsign.CQ, BEACON, own).contains(frame.destination)) {
            listener.ignored("a frame is for " + frame.destination + ", not " + own);
        } else if (in.remaining() < HEAD || in.get() != FORMAT) {
            listener.ignored("a frame is of another protocol");
        } else {
            take(Byte.toUnsignedInt(in.get()), Short.toUnsignedInt(in.getShort()), in);
        }
    }

    private void take(int epoch, int count, ByteBuffer in) {
        boolean sameStart = epoch == lastEpoch;
        if (sameStart && count == lastCount) {
            // A repeater, or a second demodulator, gives a frame twice.
            return;
        }
        int lost = sameStart ? (count - lastCount - 1) & 0xFFFF : 0;
        lastEpoch = epoch;
        lastCount = count;
        if (lost > 0 || !sameStart) {
            segments.dropUnfinished();
        }
        listener.frame(count, lost);
        segments.read(in);
    }
}
