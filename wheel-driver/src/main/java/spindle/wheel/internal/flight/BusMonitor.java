package spindle.wheel.internal.flight;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMessage;
import spindle.wheel.internal.nsp.Transport;

/**
 * A bus that several computers are wired to: it hears whether another is driving, and says that this one is.
 *
 * <pre>
 * a call: an unpolled PING from the host's address to itself, with the data: node u8 | epoch u64
 * </pre>
 *
 * <p>As a {@link Transport} it is the bus worker's, and passes on everything but calls.
 */
public final class BusMonitor implements Transport {
    /** What another computer has said of itself. */
    public record Call(int node, long epoch) {}

    private static final int CALL_BYTES = 9;
    private static final int MOST_AT_ONCE = 512;
    private static final long IDLE_NANOS = 200_000_000;
    // Nothing says that a wheel takes a frame that comes straight after an unpolled one.
    private static final long PAUSE_NANOS = 2_000_000;

    // Another computer claims a bus only when it has been quiet for 700 ms, and is then in control within 3 s.
    private static final long LEASE_NANOS = 550_000_000;
    private static final long TAKE_OVER_NANOS = 3_000_000_000L;
    // A computer in control calls every 250 ms.
    private static final long LISTEN_NANOS = 300_000_000;

    private final Transport link;
    private final BusWorker worker;
    private final BusSettings settings;
    private final NspMessage message = new NspMessage();
    private final AtomicBoolean traffic = new AtomicBoolean();
    private final AtomicReference<@Nullable Call> caller = new AtomicReference<>();
    private final Runnable turn = this::turn;
    private volatile BooleanSupplier mayDrive = () -> true;
    private volatile int node;
    private long epoch;
    private boolean calls;
    private boolean commanded;
    private long commandNanos;
    private long drivenNanos;
    private boolean rivalHeard;
    private long rivalNanos;
    private boolean holding;

    BusMonitor(BusSettings settings, Transport link, BusWorker worker) {
        this.settings = settings;
        this.link = link;
        this.worker = worker;
    }

    /** Names this computer, and what is asked, on the worker, before each command. */
    public void share(int ownNode, BooleanSupplier inControl) {
        node = ownNode;
        mayDrive = inControl;
    }

    /** Reads what has come, unless the worker is busy. Returns whether it began. */
    public boolean listen() {
        return begin(false, 0);
    }

    /** The same, and then calls. */
    public boolean call(long ownEpoch) {
        return begin(true, ownEpoch);
    }

    public boolean idle() {
        return worker.idle();
    }

    /** Returns whether a whole message that is not this computer's was heard since the last asking. Noise is none. */
    public boolean heard() {
        return traffic.getAndSet(false);
    }

    /** Returns the last call of another computer since the last asking. */
    public @Nullable Call caller() {
        return caller.getAndSet(null);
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
        return link.transferNanos(dataLength);
    }

    @Override
    public long damaged() {
        return link.damaged();
    }

    @Override
    public void send(NspMessage command) throws IOException {
        if (worker.cancelled()) {
            throw new IOException("the program is ending");
        }
        if (!mayDrive.getAsBoolean() && !(holding && leased())) {
            throw new IOException("this computer has paused, and must listen before it drives " + name() + " again");
        }
        commanded = true;
        commandNanos = link.nanos();
        drivenNanos = commandNanos;
        link.send(command);
    }

    @Override
    public boolean receive(NspMessage into, long deadlineNanos) throws IOException {
        for (int i = 0; i < MOST_AT_ONCE && link.receive(into, deadlineNanos); i++) {
            if (node == 0 || into.destination() != into.source() || into.length() != CALL_BYTES) {
                return true;
            }
            if (into.u8At(0) != node) {
                caller.set(new Call(into.u8At(0), Integer.toUnsignedLong(into.u32At(1)) | (long) into.u32At(5) << 32));
                heardRival();
            }
        }
        return false;
    }

    /** A speed hold may be sent even after control is lost, for as long as no other computer can have taken it. */
    void holding(boolean now) {
        holding = now;
    }

    /** Renews the lease of a computer that has long been silent, as at a bite, if no other has taken its place. */
    void listenForSuccessor() throws IOException {
        if (!mayDrive.getAsBoolean() && link.nanos() - drivenNanos >= TAKE_OVER_NANOS) {
            overhear(link.nanos() + LISTEN_NANOS);
            drivenNanos = link.nanos();
        }
    }

    private boolean leased() {
        long now = link.nanos();
        return commanded && now - drivenNanos < LEASE_NANOS && !(rivalHeard && now - rivalNanos < TAKE_OVER_NANOS);
    }

    private void overhear(long deadlineNanos) throws IOException {
        long overheard = link.overheard();
        for (int i = 0; i < MOST_AT_ONCE && receive(message, deadlineNanos); i++) {
            heardRival();
        }
        if (link.overheard() != overheard) {
            heardRival();
        }
    }

    private void heardRival() {
        traffic.set(true);
        rivalHeard = true;
        rivalNanos = link.nanos();
    }

    private boolean begin(boolean calling, long ownEpoch) {
        if (!worker.idle()) {
            return false;
        }
        calls = calling;
        epoch = ownEpoch;
        return worker.tryStart(turn);
    }

    private void turn() {
        try {
            // While cycles run they do the reading, and a late reply is theirs.
            if (!commanded || link.nanos() - commandNanos > IDLE_NANOS) {
                overhear(link.nanos());
            }
            if (calls
                    && settings.link() != BusSettings.Link.CAN
                    && caller.get() == null
                    && !(traffic.get() && !commanded)) {
                link.send(message.begin(settings.hostAddress(), settings.hostAddress(), Code.PING.number())
                        .u8(node)
                        .u32((int) epoch)
                        .u32((int) (epoch >>> 32)));
                receive(message, link.nanos() + link.transferNanos(CALL_BYTES) / 2 + PAUSE_NANOS);
            }
        } catch (IOException portIsAway) {
            // A bus that cannot be heard cannot be driven either, and its cycles report that.
        }
    }
}
