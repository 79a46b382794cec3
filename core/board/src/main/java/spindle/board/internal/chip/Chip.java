package spindle.board.internal.chip;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.board.Peripheral;

/**
 * The retry policy of all devices: a chip is identified and set up at its first use, and again after any failure, with
 * pauses that double while it goes on failing.
 */
public abstract class Chip implements Peripheral {
    /** Something done with a chip that is set up. */
    public interface Use<T> {
        T run() throws IOException;
    }

    private static final long FIRST_PAUSE_NANOS = 100_000_000;
    private static final long LONGEST_PAUSE_NANOS = 10_000_000_000L;

    private final String label;
    private final @Nullable I2cAddress address;
    private final Board board;
    private boolean ready;
    private long setUpNanos;
    private long retryNanos;
    private long pauseNanos;
    private volatile String trouble = "";
    private volatile long failures;

    /** The label names the chip and its place in messages. A chip that is not on I2C has no address. */
    protected Chip(String label, @Nullable I2cAddress address, Board board) {
        this.label = label;
        this.address = address;
        this.board = board;
        retryNanos = board.nanos();
    }

    public Optional<I2cAddress> address() {
        return Optional.ofNullable(address);
    }

    /** Returns why the chip does not work, or nothing. It never blocks. */
    public String trouble() {
        return trouble;
    }

    /** Returns how often the chip has failed. It never blocks. */
    public long failures() {
        return failures;
    }

    @Override
    public String toString() {
        return label;
    }

    protected final synchronized <T> T use(Use<T> use) throws IOException {
        if (!ready && board.nanos() - retryNanos < 0) {
            throw new IOException(trouble);
        }
        try {
            if (!ready) {
                identify();
                setUp();
                ready = true;
                setUpNanos = board.nanos();
            }
            if (board.nanos() - setUpNanos >= settlingTime().toNanos()) {
                T result = use.run();
                /* A chip that has only just been set up has not yet had the time to show that it is still dead. */
                pauseNanos = board.nanos() - setUpNanos > 2 * SampleTimeout.LIMIT_NANOS ? 0 : pauseNanos;
                trouble = "";
                return result;
            }
        } catch (IOException e) {
            throw failed(String.valueOf(e.getMessage()), e);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw failed(defect(e), e);
        }
        throw new IOException(this + " is settling");
    }

    /** Describes an unchecked exception, which is a defect of the driver and not of the chip. */
    protected String defect(Throwable thrown) {
        return thrown.toString();
    }

    /** Has the chip set up again at its next use, with no pause. */
    protected final synchronized void forget() {
        ready = false;
        retryNanos = board.nanos();
    }

    private synchronized IOException failed(String reason, Throwable cause) {
        ready = false;
        retryNanos = board.nanos() + pauseNanos;
        pauseNanos = Math.min(LONGEST_PAUSE_NANOS, Math.max(FIRST_PAUSE_NANOS, 2 * pauseNanos));
        failures++;
        trouble = this + ": " + reason;
        return new IOException(trouble, cause);
    }
}
