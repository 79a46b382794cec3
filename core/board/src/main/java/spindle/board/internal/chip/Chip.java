package spindle.board.internal.chip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * What all drivers share: a chip is identified and set up at its first use, and again after any failure, with pauses
 * that double while it goes on failing.
 */
public abstract class Chip {
    /** Something done with a chip that is set up. */
    interface Use<T> {
        T run() throws IOException;
    }

    static final long MILLISECOND = 1_000_000;
    private static final long FIRST_PAUSE_NANOS = 100 * MILLISECOND;
    private static final long LONGEST_PAUSE_NANOS = 10_000 * MILLISECOND;
    private static final long SILENT_NANOS = 400 * MILLISECOND;

    private final String model;
    private final I2cAddress address;
    private final Registers registers;
    private final LongSupplier clock;
    private boolean ready;
    private long setUpNanos;
    private long freshNanos;
    private long retryNanos;
    private long pauseNanos;
    private volatile String trouble = "";
    private volatile long failures;

    Chip(String model, Board board, I2cAddress address, LongSupplier clock) {
        this.model = model;
        this.address = address;
        this.clock = clock;
        registers = board.registers(address);
        retryNanos = clock.getAsLong();
    }

    /** Fails unless the chip is of this kind, as far as reading can show. It writes no register. */
    public abstract void identify() throws IOException;

    abstract void setUp() throws IOException;

    /** Returns how long after its set-up the chip's readings mean nothing. */
    long settlingNanos() {
        return 0;
    }

    public I2cAddress address() {
        return address;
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
        return model + " at " + address;
    }

    final synchronized <T> T use(Use<T> use) throws IOException {
        if (!ready && clock.getAsLong() - retryNanos < 0) {
            throw new IOException(trouble);
        }
        try {
            if (!ready) {
                identify();
                setUp();
                ready = true;
                setUpNanos = clock.getAsLong();
                // The first reading must be a new one.
                freshNanos = setUpNanos - SILENT_NANOS;
            }
            if (clock.getAsLong() - setUpNanos >= settlingNanos()) {
                T result = use.run();
                /* A chip that has only just been set up has not yet had the time to show that it is still dead. */
                pauseNanos = clock.getAsLong() - setUpNanos > 2 * SILENT_NANOS ? 0 : pauseNanos;
                trouble = "";
                return result;
            }
        } catch (IOException e) {
            throw failed(e);
        }
        throw new IOException(this + " is settling");
    }

    /** Has the chip set up again at its next use, with no pause. */
    final synchronized void forget() {
        ready = false;
        retryNanos = clock.getAsLong();
    }

    /** Takes the chip's word on whether it has a new sample, and fails if it has had none for long. */
    final void requireLife(boolean fresh) throws IOException {
        long now = clock.getAsLong();
        freshNanos = fresh ? now : freshNanos;
        if (now - freshNanos > SILENT_NANOS) {
            throw new IOException("it has stopped measuring");
        }
    }

    static void requireIdentity(String register, int found, int wanted) throws IOException {
        if (found != wanted) {
            throw new IOException(
                    String.format(Locale.ROOT, "it is another chip: %s is 0x%X, not 0x%X", register, found, wanted));
        }
    }

    static void requireKept(boolean kept) throws IOException {
        if (!kept) {
            throw new IOException("it has lost its settings, as after a reset");
        }
    }

    final byte[] read(int register, int length) throws IOException {
        return registers.read(register, length);
    }

    final int read8(int register) throws IOException {
        return read(register, 1)[0] & 0xFF;
    }

    /** Reads a word as Texas Instruments' chips send it, high byte first. */
    final int read16(int register) throws IOException {
        return ByteBuffer.wrap(read(register, 2)).getShort() & 0xFFFF;
    }

    final void write(int register, int... values) throws IOException {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) values[i];
        }
        registers.write(register, bytes);
    }

    final void write16(int register, int value) throws IOException {
        write(register, value >> 8, value);
    }

    private synchronized IOException failed(IOException cause) {
        ready = false;
        retryNanos = clock.getAsLong() + pauseNanos;
        pauseNanos = Math.min(LONGEST_PAUSE_NANOS, Math.max(FIRST_PAUSE_NANOS, 2 * pauseNanos));
        failures++;
        trouble = this + ": " + cause.getMessage();
        return new IOException(trouble, cause);
    }
}
