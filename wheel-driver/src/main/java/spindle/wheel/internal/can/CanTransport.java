package spindle.wheel.internal.can;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import spindle.board.CanLink;
import spindle.wheel.internal.nsp.NspMessage;
import spindle.wheel.internal.nsp.Transport;

/**
 * NSP on a CAN bus that other traffic may share. A unit that does not acknowledge is silent: only the link's own failure
 * is an exception.
 */
public final class CanTransport implements Transport {
    private final CanLink link;
    private final long marginNanos;
    private final NetworkSettings own;
    private final int expeditedBase;
    private final Inbox inbox;
    private final Sender sender;
    private int fewestBytes;
    private boolean undelivered;

    /** The margin is how much longer than its time on the link an acknowledgement or a continuation may take. */
    public CanTransport(CanLink link, long marginNanos) {
        this(link, marginNanos, NetworkSettings.FASTEST, false);
    }

    /**
     * Makes a transport that keeps to limits of its own.
     *
     * @param own how this host sends
     * @param secondNode whether expedited commands use the identifiers that are kept for a second host
     */
    public CanTransport(CanLink link, long marginNanos, NetworkSettings own, boolean secondNode) {
        if (own.maxBytes() == 0) {
            throw new IllegalArgumentException("the host on " + link.name() + " must send; allow it 2 to 8 bytes");
        }
        this.link = link;
        this.marginNanos = marginNanos;
        this.own = own;
        expeditedBase = secondNode ? Wire.EXPEDITED_COMMAND_2 : Wire.EXPEDITED_COMMAND_1;
        inbox = new Inbox(link, own);
        sender = new Sender(link, inbox, marginNanos);
        fewestBytes = own.maxBytes();
    }

    /** Returns whether a unit can have this address on CAN. */
    public static boolean reaches(int address) {
        return address > 0 && address <= Wire.ADDRESS;
    }

    /** Has {@link #overheard} count another host's commands to these units, and returns this transport. */
    public CanTransport watching(List<Integer> addresses) {
        addresses.forEach(inbox.watched::set);
        return this;
    }

    @Override
    public String name() {
        return link.name();
    }

    @Override
    public long nanos() {
        return link.nanos();
    }

    /** Reckons with a standard transfer, which a unit may always choose, in the shortest frames known to be in use. */
    @Override
    public long transferNanos(int dataLength) {
        int frames = (dataLength + NspMessage.OVERHEAD - 1) / (fewestBytes - 1) + 1;
        int window = Wire.frames(Assembly.WINDOW);
        int acknowledgements = 1 + (frames - 1 + window - 1) / window;
        return (frames + acknowledgements) * link.frameNanos();
    }

    @Override
    public void send(NspMessage message) throws IOException {
        undelivered = false;
        boolean delivered = false;
        if (reaches(message.destination())) {
            inbox.talkTo(message.destination()).host = message.source();
            delivered = own.expedites(message.length())
                    ? sender.expedited(expeditedBase, message)
                    : sender.standard(message, own.maxBytes());
        }
        undelivered = !delivered && (message.control() & NspMessage.POLL) != 0;
    }

    /**
     * Does not wait for the reply to a command that cannot have arrived. A reply that is being awaited and keeps coming
     * may finish after the deadline, since each of its acknowledgements costs the adapter's latency again.
     */
    @Override
    public boolean receive(NspMessage into, long deadlineNanos) throws IOException {
        long deadline = undelivered ? link.nanos() : deadlineNanos;
        int extensions = deadline - link.nanos() > 0 ? NspMessage.MAX_DATA + NspMessage.OVERHEAD : 0;
        int late = 0;
        while (!inbox.take(into)) {
            if (late == Sender.MOST_FRAMES_PAST_DEADLINE || !inbox.handleNext(deadline)) {
                undelivered = false;
                return false;
            }
            long now = link.nanos();
            long nextByNanos = now + 2 * link.frameNanos() + marginNanos;
            if (inbox.progressed() && extensions > 0 && nextByNanos - deadline > 0) {
                extensions--;
                deadline = nextByNanos;
            }
            late += now - deadline >= 0 ? 1 : 0;
        }
        return true;
    }

    /** Counts transfers that either end aborted, and frames of an impossible length. */
    @Override
    public long damaged() {
        return inbox.damaged() + sender.aborted();
    }

    @Override
    public long overheard() {
        return inbox.overheard();
    }

    /** Returns the status with which a unit last acknowledged a part of a command. */
    public TransferStatus lastStatus() {
        return sender.lastStatus();
    }

    /** Reads a unit's settings, which also shows that it is alive. Empty if it does not answer. */
    public Optional<NetworkSettings> settings(int address) throws IOException {
        return manage(address, 0);
    }

    /**
     * Asks a unit to change its settings, and returns those that it then has, for it need not obey. Empty if it does not
     * answer, as it must not once it is forbidden all frames.
     */
    public Optional<NetworkSettings> configure(int address, NetworkSettings wanted) throws IOException {
        return manage(address, Wire.WRITE | wanted.bits());
    }

    private Optional<NetworkSettings> manage(int address, int bits) throws IOException {
        if (!reaches(address)) {
            throw new IllegalArgumentException(
                    String.format("0x%02X cannot be reached on %s; CAN has addresses 0x01 to 0x7F", address, name()));
        }
        inbox.talkTo(address);
        Optional<NetworkSettings> actual = sender.manage(address, bits);
        if (actual.isPresent() && actual.get().maxBytes() > 0) {
            fewestBytes = Math.min(fewestBytes, actual.get().maxBytes());
        }
        return actual;
    }
}
