package spindle.telemetry.internal;

import java.time.Duration;

/**
 * The bands of one channel. A value on a bound is inside it, and a bound that is not set is infinite.
 *
 * @param persistence how long a new colour must last before it is believed
 * @param staleAfter how long the channel may be invalid
 */
public record Limit(
        String name,
        String channel,
        double redLow,
        double yellowLow,
        double yellowHigh,
        double redHigh,
        Duration persistence,
        Duration staleAfter) {
    /** What a monitor makes of its channel. */
    public enum State {
        GREEN,
        YELLOW,
        RED,
        STALE
    }

    State of(double value) {
        if (value < redLow || value > redHigh) {
            return State.RED;
        }
        return value < yellowLow || value > yellowHigh ? State.YELLOW : State.GREEN;
    }
}
