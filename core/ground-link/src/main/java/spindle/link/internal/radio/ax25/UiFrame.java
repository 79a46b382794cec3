package spindle.link.internal.radio.ax25;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * An AX.25 unnumbered information frame, without the flags and the check sequence, which are the TNC's.
 *
 * <pre>
 * destination, 7 bytes | source, 7 bytes | [up to eight repeaters, 7 bytes each] | 0x03 | 0xF0 | information
 * </pre>
 */
public final class UiFrame {
    /** The bytes before the information, with no repeaters. */
    public static final int HEAD = 2 * Callsign.BYTES + 2;

    private static final int MOST_ADDRESSES = 10;
    private static final int COMMAND = 0x80;
    private static final int RESERVED = 0x60;
    private static final int LAST_ADDRESS = 1;
    private static final byte UI = 0x03;
    private static final int POLL = 0x10;
    private static final byte NO_LAYER_3 = (byte) 0xF0;

    public final Callsign destination;
    public final Callsign source;
    public final byte[] information;

    public UiFrame(Callsign destination, Callsign source, byte[] information) {
        this.destination = destination;
        this.source = source;
        this.information = information;
    }

    /** Reads a frame, unless it is malformed, of another type or of another protocol. Repeaters are skipped. */
    public static Optional<UiFrame> read(byte[] frame) {
        int end = Callsign.BYTES;
        while (end < frame.length && (frame[end - 1] & LAST_ADDRESS) == 0) {
            end += Callsign.BYTES;
        }
        if (end < 2 * Callsign.BYTES
                || end > MOST_ADDRESSES * Callsign.BYTES
                || end + 2 > frame.length
                || (frame[end] & ~POLL) != UI
                || frame[end + 1] != NO_LAYER_3) {
            return Optional.empty();
        }
        return Optional.of(new UiFrame(
                Callsign.read(frame, 0),
                Callsign.read(frame, Callsign.BYTES),
                Arrays.copyOfRange(frame, end + 2, frame.length)));
    }

    public byte[] bytes() {
        ByteBuffer frame = ByteBuffer.allocate(HEAD + information.length);
        destination.write(frame, COMMAND | RESERVED);
        source.write(frame, RESERVED | LAST_ADDRESS);
        return frame.put(UI).put(NO_LAYER_3).put(information).array();
    }
}
