package spindle.link.internal.radio.modem;

import java.io.IOException;

/** Where bits go to be sent, one transmission at a time, from one thread. */
public interface BitOutput {
    /** Takes the device for a transmission. */
    void open() throws IOException;

    /** Hands over packed bits, which follow the earlier ones with no gap if those have not all left. */
    void write(byte[] bits, boolean last) throws IOException;

    /** Returns how many bits have yet to leave. */
    long backlog() throws IOException;

    /** Drops what it can of the backlog, and gives the device up. It does nothing if that is not open. */
    void close();
}
