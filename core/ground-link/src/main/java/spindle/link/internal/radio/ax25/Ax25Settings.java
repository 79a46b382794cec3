package spindle.link.internal.radio.ax25;

import java.time.Duration;
import java.util.List;

/**
 * One station's AX.25 settings, and the air time that follows from them. KISS never says when a frame has left, so
 * senders go by this time.
 *
 * @param peer the address of what this station sends
 * @param frameBytes the most information bytes in a frame
 * @param overhead what a transmission takes beside its frames: the wait for the channel, TXDELAY and TXTAIL
 */
public record Ax25Settings(Callsign own, Callsign peer, int frameBytes, int bitRate, Duration overhead) {
    public static final int DEFAULT_FRAME_BYTES = 256;
    public static final int LEAST_FRAME_BYTES = 64;
    public static final int MOST_FRAME_BYTES = 1024;

    /* A longer burst wastes less on keying, but holds up an answer and outlasts an inhibit for longer. */
    private static final int BURST_SECONDS = 2;

    /* The check sequence, at most three bits stuffed into it, and a flag. */
    private static final int TRAILER_BITS = 16 + 3 + 8;

    public UiFrame frame(byte[] information) {
        return new UiFrame(peer, own, information);
    }

    /** Returns how many frames a TNC is given at a time. */
    public int burstFrames() {
        return Math.max(1, BURST_SECONDS * bitRate / longestFrameBits());
    }

    /** Returns how long one transmission of these frames takes. */
    public Duration airTime(List<UiFrame> frames) {
        return airTime(frames.stream().mapToLong(Ax25Settings::bits).sum());
    }

    /** Returns the longest that one transmission of so many frames can take. */
    public Duration longestAirTime(int frames) {
        return airTime((long) frames * longestFrameBits());
    }

    /** Returns a frame's length on the air, where HDLC puts a zero after each five ones, lowest bit first. */
    public static long bits(UiFrame frame) {
        long bits = TRAILER_BITS;
        int ones = 0;
        for (byte each : frame.bytes()) {
            for (int i = 0; i < Byte.SIZE; i++) {
                ones = (each >> i & 1) == 0 ? 0 : ones % 5 + 1;
                bits += ones == 5 ? 2 : 1;
            }
        }
        return bits;
    }

    private int longestFrameBits() {
        return (UiFrame.HEAD + frameBytes) * Byte.SIZE * 6 / 5 + TRAILER_BITS;
    }

    private Duration airTime(long bits) {
        return overhead.plus(Duration.ofSeconds(bits).dividedBy(bitRate));
    }
}
