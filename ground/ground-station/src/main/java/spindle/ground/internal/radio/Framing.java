package spindle.ground.internal.radio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.SegmentReader;
import spindle.link.internal.radio.modem.BitOutput;

/** How commands and packets look on a radio's port. Only {@link #lag} and {@link #encode} are for any thread. */
public interface Framing {
    /** Returns the time for the longest command to go up, the frames under way to end, and the ack's to come down. */
    Duration lag();

    /** Returns what the port is given for a command. */
    byte[] encode(byte[] command);

    /** Gives the port as much of an encoded command as is due, which may be nothing. */
    void feed(ByteBuffer encoded, BitOutput output) throws IOException;

    /** Returns a decoder of what the port hands up. The log gets what is worth a line each time that it happens. */
    BitListener decoder(SegmentReader.Listener packets, Consumer<String> log);
}
