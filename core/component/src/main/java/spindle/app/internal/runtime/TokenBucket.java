package spindle.app.internal.runtime;

/** Lets a burst through, and then so many a second. */
public final class TokenBucket {
    private final int burst;
    private boolean used;
    private long paidUntilNanos;

    public TokenBucket(int burst) {
        this.burst = burst;
    }

    public boolean ready(double perSecond, long nowNanos) {
        return !used || (double) (paidUntilNanos - nowNanos) <= (burst - 1) * 1e9 / perSecond;
    }

    public void take(double perSecond, long nowNanos) {
        long from = used && paidUntilNanos - nowNanos > 0 ? paidUntilNanos : nowNanos;
        paidUntilNanos = from + Math.round(1e9 / perSecond);
        used = true;
    }
}
