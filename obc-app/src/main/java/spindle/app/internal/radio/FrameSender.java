package spindle.app.internal.radio;

import java.util.Optional;
import spindle.link.internal.radio.Frame;

/** Sends the downlink's packets in one framing. All calls are on the flight thread, unless they say otherwise. */
interface FrameSender {
    /** Starts a mode's frames; for safe mode, one beacon. */
    void enter(Frame.Mode mode);

    void step(boolean permitted);

    /** Says what keeps it from sending, if anything. */
    Optional<String> problem();

    /** Returns whether the transmitter is keyed, or has not been seen to go off. */
    boolean keyed();

    /** Returns how many frames have left. */
    long frames();

    /** Ends all sending for good. It may block, and any thread may call it. */
    void offForGood();
}
