package spindle.board.internal.sound;

import java.io.IOException;

/** Something that plays samples at its own rate, for one thread. */
public interface SampleOutput {
    void open() throws IOException;

    /** Hands over samples. After the last, the backlog is zero only once all have been played. */
    void write(short[] samples, boolean last) throws IOException;

    /** Returns how many samples have yet to be played. */
    long backlog() throws IOException;

    /** Drops the backlog, and gives the device up if it is open. */
    void close();
}
