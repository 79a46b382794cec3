package spindle.wheel.internal.flight;

/** Where a wheel stands with the flight computer. */
public enum WheelState {
    /** It is being looked for, started, or read before it is commanded. */
    STARTING,
    /** It follows set-points. */
    RUNNING,
    /** It does not answer. It keeps whatever it was last told. */
    SILENT
}
