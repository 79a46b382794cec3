package spindle.wheel.internal.nsp;

import java.io.IOException;
import spindle.board.SerialLink;

/** NSP in SLIP frames on a serial line. */
public final class SerialTransport implements Transport {
    private static final long NANOS_PER_BYTE_AT_ONE_BAUD = 10_000_000_000L;
    // More than a line can have delivered while the thread was not running, so that a babbling one cannot hold us.
    private static final int MOST_BYTES_PAST_DEADLINE = 2 * Slip.LONGEST_FRAME;

    private final SerialLink link;
    private final Slip decoder = new Slip();
    private final byte[] outgoing = new byte[Slip.LONGEST_FRAME];
    private final byte[] incoming = new byte[256];
    private int next;
    private int available;
    private long damaged;

    public SerialTransport(SerialLink link) {
        this.link = link;
    }

    @Override
    public String name() {
        return link.name();
    }

    @Override
    public long nanos() {
        return link.nanos();
    }

    @Override
    public long transferNanos(int dataLength) {
        long escapedBytes = 2L * dataLength + NspMessage.OVERHEAD + 4;
        return escapedBytes * NANOS_PER_BYTE_AT_ONE_BAUD / link.baud();
    }

    @Override
    public void send(NspMessage message) throws IOException {
        link.write(outgoing, 0, Slip.encode(message, outgoing));
    }

    @Override
    public boolean receive(NspMessage into, long deadlineNanos) throws IOException {
        int pastDeadline = 0;
        while (true) {
            while (next < available) {
                Slip.Progress progress = decoder.accept(incoming[next++], into);
                if (progress == Slip.Progress.MESSAGE) {
                    return true;
                } else if (progress == Slip.Progress.DAMAGED) {
                    damaged++;
                }
            }
            if (pastDeadline > MOST_BYTES_PAST_DEADLINE) {
                return false;
            }
            available = link.read(incoming, 0, incoming.length, deadlineNanos);
            next = 0;
            if (available == 0) {
                return false;
            }
            if (link.nanos() - deadlineNanos > 0) {
                pastDeadline += available;
            }
        }
    }

    @Override
    public long damaged() {
        return damaged;
    }
}
