package spindle.link.internal;

/**
 * The command counters that can no longer be used. They rise in two separate ranges, so that a counter which no clock
 * gives does not shut out those that clocks do give. All are unsigned.
 *
 * @param low the highest below 2^52, which as UTC in microseconds is the year 2112
 * @param high the highest from 2^52 up, or 0
 */
public record UsedCounters(long low, long high) {
    public static final UsedCounters NONE = new UsedCounters(0, 0);

    private static final long LAST_LOW = (1L << 52) - 1;
    /** A range counts as exhausted this early, so that a station with commands on their way never reaches its end. */
    private static final long RESERVE = 1L << 32;

    /** Returns every counter up to one, which is how version 1 of each format has it. */
    public static UsedCounters upTo(long counter) {
        return isLow(counter) ? new UsedCounters(counter, 0) : new UsedCounters(LAST_LOW, counter);
    }

    /** Returns the greater of two unsigned counters. */
    public static long max(long a, long b) {
        return Long.compareUnsigned(a, b) > 0 ? a : b;
    }

    public boolean contains(long counter) {
        return Long.compareUnsigned(counter, isLow(counter) ? low : high) <= 0;
    }

    public UsedCounters with(long counter) {
        return with(isLow(counter) ? new UsedCounters(counter, 0) : new UsedCounters(0, counter));
    }

    public UsedCounters with(UsedCounters other) {
        return new UsedCounters(max(low, other.low), max(high, other.high));
    }

    public long highest() {
        return max(low, high);
    }

    /** Returns the counter that a station is to exceed: that of the low range, for as long as it has room. */
    public long floor() {
        return low < LAST_LOW - RESERVE ? low : max(LAST_LOW, high);
    }

    /** Returns whether neither range has room. */
    public boolean exhausted() {
        return Long.compareUnsigned(floor(), -RESERVE) >= 0;
    }

    /** Returns the highest in the same range as a counter. */
    long highestBeside(long counter) {
        return isLow(counter) ? low : high;
    }

    private static boolean isLow(long counter) {
        return Long.compareUnsigned(counter, LAST_LOW) <= 0;
    }
}
