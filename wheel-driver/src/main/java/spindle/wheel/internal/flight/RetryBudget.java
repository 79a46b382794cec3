package spindle.wheel.internal.flight;

/** Bounds an automatic recovery: so many tries, of which one comes back in each span of time. */
final class RetryBudget {
    private final int most;
    private final long refillNanos;
    private int used;
    private long sinceNanos;

    RetryBudget(int most, long refillNanos) {
        this.most = most;
        this.refillNanos = refillNanos;
    }

    int used(long nowNanos) {
        while (used > 0 && nowNanos - sinceNanos >= refillNanos) {
            used--;
            sinceNanos += refillNanos;
        }
        return used;
    }

    boolean spent(long nowNanos) {
        return used(nowNanos) == most;
    }

    boolean take(long nowNanos) {
        if (spent(nowNanos)) {
            return false;
        }
        sinceNanos = used++ == 0 ? nowNanos : sinceNanos;
        return true;
    }

    void refill() {
        used = 0;
    }
}
