package spindle.link.internal.radio.modem;

import java.io.IOException;
import spindle.link.internal.radio.BitListener;

/** Where received bits come from, for one thread. */
public interface BitInput {
    /** Hands on what has arrived, and waits for no more. It opens the device if need be, also after a failure. */
    void read(BitListener to) throws IOException;

    /** Gives the device up, if it is open. */
    void close();
}
