package spindle.wheel.internal.flight;

/** Whether a wheel that answers may be used. One that failed to follow gets two later trials, outside of control. */
final class WheelIsolation {
    enum Standing {
        TRUSTED,
        DISTRUSTED,
        ON_TRIAL,
        /** The ground has taken it out of control: it is idled. */
        BARRED,
        /** The ground commands it directly: it is only watched. */
        LENT
    }

    static final double TRIAL_TORQUE_SHARE = 0.1;

    private static final long SECOND = 1_000_000_000;
    private static final long[] TRIAL_AFTER_NANOS = {600 * SECOND, 6000 * SECOND};
    private static final long TRIAL_NANOS = 60 * SECOND;

    private final RetryBudget trials = new RetryBudget(TRIAL_AFTER_NANOS.length, 7 * 86_400 * SECOND);
    private Standing standing = Standing.TRUSTED;
    private Standing beforeLoan = Standing.TRUSTED;
    private String reason = "";
    private long sinceNanos;
    private boolean trialComing;
    private double trialRadPerSec;

    Standing standing() {
        return standing;
    }

    String reason() {
        return reason;
    }

    void failed(String why, long nowNanos) {
        trialComing = !trials.spent(nowNanos);
        become(Standing.DISTRUSTED, why + (trialComing ? "" : "; it is not tried again unless commanded"), nowNanos);
    }

    void command(Standing next, long nowNanos) {
        trials.refill();
        beforeLoan = standing == Standing.LENT ? beforeLoan : standing;
        become(next, "commanded", nowNanos);
    }

    /** Ends a loan. The wheel is trusted no more than it was before. */
    void reclaim(long nowNanos) {
        become(
                beforeLoan == Standing.ON_TRIAL ? Standing.DISTRUSTED : beforeLoan,
                "`wheel lend` was ended automatically",
                nowNanos);
    }

    /** Begins a trial when one is due, and ends it when it is passed. Returns the trial's target, or NaN. */
    double step(double speedRadPerSec, long nowNanos) {
        if (standing == Standing.DISTRUSTED
                && trialComing
                && Double.isFinite(speedRadPerSec)
                && nowNanos - sinceNanos >= TRIAL_AFTER_NANOS[trials.used(nowNanos)]) {
            trials.take(nowNanos);
            double step = 2.5 * TrackingMonitor.tolerance(speedRadPerSec);
            trialRadPerSec = speedRadPerSec + (speedRadPerSec > 2 * step ? -step : step);
            become(Standing.ON_TRIAL, "it is tried again", nowNanos);
        } else if (standing == Standing.ON_TRIAL
                && Math.abs(speedRadPerSec - trialRadPerSec) < TrackingMonitor.tolerance(trialRadPerSec) / 2) {
            become(Standing.TRUSTED, "it followed its set-point in a test", nowNanos);
        } else if (standing == Standing.ON_TRIAL && nowNanos - sinceNanos >= TRIAL_NANOS) {
            failed("it did not reach its set-point in a test", nowNanos);
        }
        return standing == Standing.ON_TRIAL ? trialRadPerSec : Double.NaN;
    }

    private void become(Standing next, String why, long nowNanos) {
        standing = next;
        reason = why;
        sinceNanos = nowNanos;
    }
}
