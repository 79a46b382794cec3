package spindle.wheel.internal.flight;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether a wheel follows its commands.
 *
 * <p>A sound rotor lags, and may be short of torque, so being far from the set-point is not enough. It has failed when
 * it is far, and for a while gets no nearer.
 */
final class TrackingMonitor {
    private static final long PATIENCE_NANOS = 1_500_000_000;
    private static final double LEAST_PROGRESS = 0.1;
    private static final double DOUBT_RAD_PER_SEC = 2;

    private boolean astray;
    private long astraySinceNanos;
    private double speedThen;
    private double errorThen;
    private boolean refusing;
    private long refusingSinceNanos;
    private boolean doubtful;

    static double tolerance(double setPointRadPerSec) {
        return 8 + 0.02 * Math.abs(setPointRadPerSec);
    }

    void reset() {
        astray = false;
        refusing = false;
        doubtful = false;
    }

    /** Returns whether the speed is off by more than lag explains, which makes the fault flags worth a look. */
    boolean doubtful() {
        return doubtful;
    }

    /** Takes one cycle's result, and returns why the wheel has failed, if it has. */
    @Nullable
    String judge(double setPoint, double lagRadPerSec, double measured, boolean taken, long nowNanos) {
        refusingSinceNanos = refusing ? refusingSinceNanos : nowNanos;
        refusing = !taken;
        if (refusing && nowNanos - refusingSinceNanos >= PATIENCE_NANOS) {
            return "it acknowledges commands, but does not keep the commanded values";
        }
        double error = setPoint - measured;
        doubtful = !(Math.abs(error) <= DOUBT_RAD_PER_SEC + lagRadPerSec);
        if (Math.abs(error) <= tolerance(setPoint)) {
            astray = false;
        } else if (!astray || (measured - speedThen) / errorThen >= LEAST_PROGRESS) {
            astray = true;
            astraySinceNanos = nowNanos;
            speedThen = measured;
            errorThen = error;
        } else if (nowNanos - astraySinceNanos >= PATIENCE_NANOS) {
            return String.format(Locale.ROOT, "it stays at %.1f rad/s when commanded to %.1f", measured, setPoint);
        }
        return null;
    }
}
