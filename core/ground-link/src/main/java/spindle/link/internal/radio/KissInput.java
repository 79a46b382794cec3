package spindle.link.internal.radio;

import java.util.function.Consumer;
import spindle.link.internal.radio.ax25.Kiss;
import spindle.link.internal.radio.ax25.UiFrame;

/** Finds the UI frames in what a TNC hands up. A port to a TNC keeps its bytes whole, so every eight bits are one. */
public final class KissInput implements BitListener {
    private final Kiss kiss;
    private int value;
    private int bits;

    public KissInput(Consumer<UiFrame> frames) {
        kiss = new Kiss(frame -> UiFrame.read(frame).ifPresent(frames));
    }

    @Override
    public void bit(boolean one) {
        value = (value << 1 | (one ? 1 : 0)) & 0xFF;
        bits = (bits + 1) % Byte.SIZE;
        if (bits == 0) {
            kiss.take(value);
        }
    }
}
