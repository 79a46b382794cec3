package spindle.modes.internal;

/** How a mode ended, which picks the mode to follow. */
public enum Outcome {
    /** Picks the row's next mode. */
    SUCCESS,
    /** Picks the row's failure mode. */
    FAIL,
    /** Picks the same mode again, which IDLE then waits for. */
    WAIT
}
