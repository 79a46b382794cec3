package spindle.wheel.internal.flight;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import spindle.board.internal.Worker;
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
public final class BusWatch implements Transport {
    /** What another computer has said of itself. */
    public record Call(int node, long epoch) {}

    private static final int CALL_BYTES = 9;
    private static final int MOST_AT_ONCE = 512;
    private static final long IDLE_NANOS = 200_000_000;
    // Nothing says that a wheel takes a frame that comes straight after an unpolled one.
    private static final long PAUSE_NANOS = 2_000_000;

    private final Transport link;
    private final Worker worker;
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

    BusWatch(BusSettings settings, Transport link, Worker worker) {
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
        if (!mayDrive.getAsBoolean()) {
            throw new IOException("this computer has paused, and must listen before it drives " + name() + " again");
        }
        commanded = true;
        commandNanos = link.nanos();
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
                traffic.set(true);
            }
        }
        return false;
    }

    private boolean begin(boolean calling, long ownEpoch) {
        boolean idle = worker.idle();
        if (idle) {
            calls = calling;
            epoch = ownEpoch;
            worker.start(turn);
        }
        return idle;
    }

    private void turn() {
        try {
            // While cycles run they do the reading, and a late reply is theirs.
            if (!commanded || link.nanos() - commandNanos > IDLE_NANOS) {
                long overheard = link.overheard();
                for (int i = 0; i < MOST_AT_ONCE && receive(message, link.nanos()); i++) {
                    traffic.set(true);
                }
                traffic.compareAndSet(false, link.overheard() != overheard);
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
