package spindle.board;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * A CAN bus behind an SLCAN (Lawicel) adapter on a serial line. The adapter is set up at first use, and again after the
 * line has failed or the adapter has refused a frame. Its confirmations are not awaited, because some adapters send none.
 */
public final class SlcanLink implements CanLink {
    /** In the order of the commands S0 to S8. */
    private static final List<Integer> BIT_RATES =
            List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 800_000, 1_000_000);

    private static final byte[] CLOSE = {'C', '\r'};
    private static final byte REFUSAL = 0x07;
    private static final long FRAME_CHARACTERS = 22;

    /** The set-up itself draws refusals, such as that of closing a closed channel. */
    private static final long SETTLING_NANOS = 250_000_000;

    /** So that a babbling line cannot hold the reader. */
    private static final int MOST_BYTES_PAST_DEADLINE = 4096;

    private final SerialLink serial;
    private final String name;
    private final long frameNanos;
    private final byte[] setUp;
    private final Slcan decoder = new Slcan();
    private final byte[] outgoing = new byte[Slcan.LONGEST_LINE];
    private final byte[] incoming = new byte[256];
    private int next;
    private int available;
    private boolean ready;
    private long setUpNanos;

    /**
     * Takes over the line, and closes it in the end.
     *
     * @throws IllegalArgumentException if SLCAN has no command for the bit rate
     */
    public SlcanLink(SerialLink serial, int bitRate) {
        this.serial = serial;
        name = CanPorts.SLCAN + serial.name();
        if (!BIT_RATES.contains(bitRate)) {
            throw new IllegalArgumentException(name + " cannot run at " + bitRate + " bit/s; use one of " + BIT_RATES);
        }
        frameNanos = CanPorts.frameNanos(name, bitRate) + FRAME_CHARACTERS * 10_000_000_000L / serial.baud();
        // The first CR ends whatever line the last user left unfinished.
        setUp = ("\rC\rS" + BIT_RATES.indexOf(bitRate) + "\rO\r").getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long frameNanos() {
        return frameNanos;
    }

    @Override
    public long nanos() {
        return serial.nanos();
    }

    @Override
    public boolean write(CanFrame frame) throws IOException {
        try {
            setUp();
            serial.write(outgoing, 0, Slcan.encode(frame, outgoing));
            return true;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public boolean read(CanFrame into, long deadlineNanos) throws IOException {
        try {
            setUp();
            int pastDeadline = 0;
            while (!decode(into)) {
                if (pastDeadline > MOST_BYTES_PAST_DEADLINE) {
                    return false;
                }
                available = serial.read(incoming, 0, incoming.length, deadlineNanos);
                next = 0;
                if (available == 0) {
                    return false;
                }
                if (nanos() - deadlineNanos >= 0) {
                    pastDeadline += available;
                }
            }
            return true;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private boolean decode(CanFrame into) {
        while (next < available) {
            byte value = incoming[next++];
            if (value == REFUSAL && nanos() - setUpNanos > SETTLING_NANOS) {
                // The adapter has restarted with its channel closed, or its queue is full of stale frames.
                ready = false;
            }
            if (decoder.accept(value, into)) {
                return true;
            }
        }
        return false;
    }

    private void setUp() throws IOException {
        if (!ready) {
            serial.write(setUp, 0, setUp.length);
            setUpNanos = nanos();
            ready = true;
        }
    }

    private IOException failed(IOException cause) {
        ready = false;
        decoder.reset();
        return cause;
    }

    /** Takes the adapter off the bus, if it is still there, and closes the line. */
    @Override
    public void close() throws IOException {
        try {
            if (ready) {
                serial.write(CLOSE, 0, CLOSE.length);
            }
        } catch (IOException ignored) {
            // An adapter that is gone is off the bus already.
        } finally {
            ready = false;
            serial.close();
        }
    }
}
