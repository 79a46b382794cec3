package spindle.modes.internal;

import java.time.Duration;

/**
 * Says when detumbling and pointing have waited long enough for a mode, a sensor or the battery, and go on without it.
 *
 * <p>Nothing here is stored. A battery that is really empty resets the computer, and then gets the whole time again.
 */
public final class AttitudeDeadline {
    /** What goes on although the modes do not allow it. */
    public enum Stage {
        NONE,
        DETUMBLE,
        POINT
    }

    /**
     * What is so now.
     *
     * @param rateDegPerSec about the fastest axis; NaN if unknown
     * @param unattended whether neither a detumbling mode nor the operator looks after a tumble
     * @param pointingHeld whether pointing is asked for, and its wheels or coils are not permitted
     * @param lowBatteryV the battery's voltage while it counts as low, and otherwise NaN
     */
    public record Conditions(double rateDegPerSec, boolean unattended, boolean pointingHeld, double lowBatteryV) {}

    private static final double TUMBLING_DEG_S = 5;
    private static final double SLOW_DEG_S = 3;
    // A condition that comes and goes still adds up. It is over only when it has been away for this long.
    private static final long FORGET_NANOS = 600_000_000_000L;
    private static final double DRAINED_V = 0.2;
    // Detumbling that gets nowhere goes from the coils to the wheels, and then back to the modes, after so many
    // deadlines.
    private static final int LONGEST_BY_COILS = 2;
    private static final int LONGEST_DETUMBLE = 3;

    private final Elapsed tumbling = new Elapsed();
    private final Elapsed held = new Elapsed();
    private Stage stage = Stage.NONE;
    private boolean coilsOverdue;
    private long lastNanos;
    private long sinceNanos;
    private double lowestV = Double.POSITIVE_INFINITY;

    public AttitudeDeadline(long nowNanos) {
        lastNanos = nowNanos;
    }

    public Stage stage() {
        return stage;
    }

    /** Returns whether the coils have had their time in this detumble, so that the wheels should be tried. */
    public boolean coilsOverdue() {
        return coilsOverdue;
    }

    /** Ends the recovery, and counts both times anew. */
    public void restart() {
        tumbling.nanos = 0;
        held.nanos = 0;
        stage = Stage.NONE;
        lowestV = Double.POSITIVE_INFINITY;
    }

    public void step(Conditions now, Duration deadline, long nowNanos) {
        long elapsed = nowNanos - lastNanos;
        long limit = deadline.toNanos();
        lastNanos = nowNanos;
        boolean fast = !(now.rateDegPerSec() <= TUMBLING_DEG_S);
        tumbling.add(fast && now.unattended(), elapsed);
        held.add(now.pointingHeld(), elapsed);
        if (limit == 0 || drains(now.lowBatteryV(), limit)) {
            restart();
        } else if (stage == Stage.DETUMBLE) {
            coilsOverdue = nowNanos - sinceNanos >= LONGEST_BY_COILS * limit;
            if (now.rateDegPerSec() < SLOW_DEG_S || nowNanos - sinceNanos >= LONGEST_DETUMBLE * limit) {
                tumbling.nanos = 0;
                stage = held.nanos >= limit ? Stage.POINT : Stage.NONE;
            }
        } else if (fast && (tumbling.nanos >= limit || (stage == Stage.NONE && held.nanos >= limit))) {
            stage = Stage.DETUMBLE;
            sinceNanos = nowNanos;
            coilsOverdue = false;
        } else {
            stage = held.nanos >= limit ? Stage.POINT : Stage.NONE;
        }
    }

    /** A reading that falls once the loads are on is a true one, and the loads must wait after all. */
    private boolean drains(double volts, long limit) {
        if (stage != Stage.NONE) {
            return Double.isFinite(lowestV) && volts < lowestV - DRAINED_V;
        }
        if (Math.max(tumbling.nanos, held.nanos) < limit / 2) {
            lowestV = Double.POSITIVE_INFINITY;
        } else if (volts < lowestV) {
            lowestV = volts;
        }
        return false;
    }

    private static final class Elapsed {
        long nanos;
        private long awayNanos;

        void add(boolean holds, long elapsedNanos) {
            awayNanos = holds ? 0 : awayNanos + elapsedNanos;
            nanos = holds ? nanos + elapsedNanos : awayNanos >= FORGET_NANOS ? 0 : nanos;
        }
    }
}
