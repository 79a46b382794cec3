package spindle.modes.internal;

/** What a mode does with the actuators, at the action's own rate: its custom function. */
public enum Action {
    NONE,
    DIAGNOSTIC,
    DETUMBLE,
    WHEEL_DETUMBLE,
    EXPERIMENT,
    MANUAL,
    /** Runs the code that a component has given the mode. */
    CUSTOM
}
