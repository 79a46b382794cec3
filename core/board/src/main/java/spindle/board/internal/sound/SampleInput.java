package spindle.board.internal.sound;

import java.io.IOException;

/** Something that gives samples, for one thread. */
public interface SampleInput {
    /** Returns what has arrived, and waits for no more. It opens the device if need be, also after a failure. */
    short[] read() throws IOException;

    /** Returns the sample rate, once a read has succeeded. */
    double hertz();

    /** Gives the device up, if it is open. */
    void close();
}
