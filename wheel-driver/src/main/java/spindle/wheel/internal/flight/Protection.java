package spindle.wheel.internal.flight;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An RW4's fault flags (ICD 12.1), and the policy for clearing them. */
final class Protection {
    private static final String[] NAMES = {
        "OVERTEMP0", "UNDERTEMP2", "OVERTEMP3", "TEMP_DELTA", "OVERSPEED", "OVERCURRENT", "HALL_ERROR"
    };
    private static final int UNMASKED = 0x80;
    private static final long SECOND = 1_000_000_000;
    private static final long[] WAIT_NANOS = {5 * SECOND, 60 * SECOND, 600 * SECOND};

    private final RetryBudget clearings = new RetryBudget(WAIT_NANOS.length, 86_400 * SECOND);
    private final double[] thresholds = new double[5];
    private boolean thresholdsRead;
    private int flags;
    private int mask;
    private String names = "";
    private long sinceNanos;
    private boolean commanded;

    /** Returns the names of the flags that are set, masked or not. */
    String names() {
        return names;
    }

    /** Returns whether the wheel has switched its drive off. */
    boolean tripped() {
        return (flags & UNMASKED) != 0;
    }

    boolean spent(long nowNanos) {
        return clearings.spent(nowNanos) && !commanded;
    }

    /** Takes FLAGS_ACTIVE, and returns whether a flag is newly set. */
    boolean read(int now, long nowNanos) {
        boolean more = (now & ~flags) != 0;
        if ((now & ~flags & UNMASKED) != 0) {
            sinceNanos = nowNanos;
            thresholdsRead = false;
        }
        if (now != flags) {
            flags = now;
            names = IntStream.range(0, NAMES.length)
                    .filter(bit -> (now >>> bit & 1) != 0)
                    .mapToObj(bit -> NAMES[bit])
                    .collect(Collectors.joining(" "));
        }
        return more;
    }

    /** Takes FAULTS_MASK. The cause of a masked flag need not go. */
    void mask(int masked) {
        mask = masked;
    }

    void readThresholds(double[] values) {
        System.arraycopy(values, 0, thresholds, 0, thresholds.length);
        thresholdsRead = true;
    }

    void cleared(long nowNanos) {
        if (!commanded) {
            clearings.take(nowNanos);
        }
        commanded = false;
        read(0, nowNanos);
    }

    /** The ground has looked at the cause, so the flags are cleared at once. */
    void forgive() {
        clearings.refill();
        commanded = tripped();
    }

    /** Returns what to do about a tripped wheel now, if anything. */
    HealthPoll.@Nullable Kind next(WheelHealth health, double speedRadPerSec, long nowNanos) {
        if (!tripped() || spent(nowNanos)) {
            return null;
        }
        if (!thresholdsRead) {
            return HealthPoll.Kind.THRESHOLDS;
        }
        boolean due = commanded
                || (nowNanos - sinceNanos >= WAIT_NANOS[clearings.used(nowNanos)] && causeGone(health, speedRadPerSec));
        return due ? HealthPoll.Kind.CLEAR_FLAGS : null;
    }

    // Overcurrent and a Hall error leave nothing to measure while the drive is off.
    private boolean causeGone(WheelHealth health, double speedRadPerSec) {
        return (isClear(0) || health.windingC() < thresholds[0] - 10)
                && (isClear(1) || health.processorC() > thresholds[1] + 5)
                && (isClear(2) || health.transistorsC() < thresholds[2] - 10)
                && (isClear(3) || Math.abs(health.processorC() - health.transistorsC()) < 0.8 * thresholds[3])
                && (isClear(4) || Math.abs(speedRadPerSec) < 0.9 * thresholds[4]);
    }

    private boolean isClear(int bit) {
        return ((flags & ~mask) >>> bit & 1) == 0;
    }
}
