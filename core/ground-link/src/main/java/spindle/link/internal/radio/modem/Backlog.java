package spindle.link.internal.radio.modem;

import java.util.function.LongSupplier;

/** Tells by the clock how many bits have yet to leave a device that cannot say so itself. */
public final class Backlog {
    private final int bitRate;
    private final LongSupplier clock;
    private long sinceNanos;
    private long bits;

    public Backlog(int bitRate, LongSupplier clock) {
        this.bitRate = bitRate;
        this.clock = clock;
    }

    public void add(int bytes) {
        if (bits() == 0) {
            clear();
        }
        bits += (long) bytes * Byte.SIZE;
    }

    public long bits() {
        long nanos = clock.getAsLong() - sinceNanos;
        return bits == 0
                ? 0
                : Math.max(0, bits - nanos / 1_000_000_000 * bitRate - nanos % 1_000_000_000 * bitRate / 1_000_000_000);
    }

    public void clear() {
        sinceNanos = clock.getAsLong();
        bits = 0;
    }
}
