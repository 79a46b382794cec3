package spindle.link.internal;

/** The last spacecraft time at which a command is taken. Both parts are unsigned 32-bit numbers. */
public record Expiry(long epoch, long seconds) {
    public Expiry {
        if ((epoch | seconds) >>> Integer.SIZE != 0) {
            throw new IllegalArgumentException(
                    "expiry (" + epoch + ", " + seconds + ") does not fit; give each part as 0 to 4294967295");
        }
    }

    boolean passedAt(long nowEpoch, double nowSeconds) {
        return nowEpoch == epoch ? nowSeconds > (double) seconds : nowEpoch > epoch;
    }
}
