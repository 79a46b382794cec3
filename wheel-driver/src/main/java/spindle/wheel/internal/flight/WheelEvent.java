package spindle.wheel.internal.flight;

/** What a wheel or a bus can have to report, besides a wheel's change of state. */
public enum WheelEvent {
    RESET,
    HELD,
    RECLAIMED,
    MOVED,
    AMBIGUOUS,
    FLAGS,
    FLAGS_CLEARED,
    FRICTION,
    HOT,
    UPSET,
    SWITCH_FAILED,
    PORT_FAILED,
    BUS_SILENT,
    BUS_RECOVERED
}
