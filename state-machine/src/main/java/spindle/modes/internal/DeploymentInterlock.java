package spindle.modes.internal;

import java.time.Duration;

/**
 * Decides whether the umbilical's and the charger's sense lines hold the deployment. At start-up they make a ground
 * test, and later they pause. One line alone holds for a limited time, since it may be stuck.
 */
public final class DeploymentInterlock {
    public enum State {
        /** The lines have not been read for long enough. */
        UNDECIDED,
        /** The spacecraft runs as on a bench, and does not deploy. */
        GROUND_TEST,
        PAUSED,
        /** A line is asserted, and has used up its time. */
        OVERRULED,
        CLEAR
    }

    /**
     * How long one line can hold the deployment.
     *
     * @param pause all pauses together; also how long a ground test outlasts its lines
     * @param groundTest a ground test in which no command comes; zero for no limit
     */
    public record Limits(Duration pause, Duration groundTest) {}

    /** The bits of the lines. */
    public static final int UMBILICAL = 1;

    public static final int CHARGER = 2;

    // A line that is asserted for less than this at start-up is a glitch, and only pauses.
    private static final long DEBOUNCE_NANOS = 2_000_000_000;
    // Without this, a line that flickers would cut every burn short and never use up its time.
    private static final long HOLD_OFF_NANOS = 5_000_000_000L;

    private final Limits limits;
    private final long startNanos;
    private State state = State.UNDECIDED;
    private int testLines;
    private long lastNanos;
    private long assertedNanos;
    private long heldNanos;
    private long clearNanos;

    /** {@code held} is what {@link #held} last gave in an earlier start. */
    public DeploymentInterlock(Limits limits, Duration held, long nowNanos) {
        this.limits = limits;
        heldNanos = held.toNanos();
        startNanos = nowNanos;
        lastNanos = nowNanos;
        assertedNanos = nowNanos - HOLD_OFF_NANOS;
    }

    public State state() {
        return state;
    }

    public boolean holds() {
        return state != State.CLEAR && state != State.OVERRULED;
    }

    /** Returns how long one line has held the deployment with no other sign of the ground. */
    public Duration held() {
        return Duration.ofNanos(heldNanos);
    }

    /** A command shows that someone attends a ground test. In orbit, that person can have the line ignored. */
    public void heardGround() {
        if (state == State.GROUND_TEST) {
            restartLimits();
        }
    }

    /**
     * Takes a reading of the lines.
     *
     * @param ignored the lines that the ground has told flight to ignore
     * @param atRest whether another sensor shows that the spacecraft stands still, which it never does in orbit
     */
    public void step(int asserted, int ignored, boolean atRest, long nowNanos) {
        int lines = asserted & ~ignored;
        long elapsed = nowNanos - lastNanos;
        lastNanos = nowNanos;
        assertedNanos = lines != 0 ? nowNanos : assertedNanos;
        boolean onGround = atRest || lines == (UMBILICAL | CHARGER);
        if (onGround) {
            restartLimits();
        }
        if (state == State.UNDECIDED && lines != 0) {
            testLines = lines;
            state = nowNanos - startNanos >= DEBOUNCE_NANOS ? State.GROUND_TEST : state;
        } else if (state == State.GROUND_TEST) {
            testLines |= lines;
            heldNanos += elapsed;
            clearNanos += lines == 0 ? elapsed : 0;
            boolean expired = !onGround
                    && !limits.groundTest().isZero()
                    && (heldNanos >= limits.groundTest().toNanos()
                            || clearNanos >= limits.pause().toNanos());
            state = expired || (testLines & ~ignored) == 0 ? pausedOrNot(false, nowNanos) : state;
        } else {
            heldNanos += state == State.PAUSED ? elapsed : 0;
            state = pausedOrNot(onGround, nowNanos);
        }
    }

    private State pausedOrNot(boolean onGround, long nowNanos) {
        if (nowNanos - assertedNanos >= HOLD_OFF_NANOS) {
            return State.CLEAR;
        }
        return onGround || heldNanos < limits.pause().toNanos() ? State.PAUSED : State.OVERRULED;
    }

    private void restartLimits() {
        heldNanos = 0;
        clearNanos = 0;
    }
}
