package spindle.wheel.internal.flight;

/** Where a wheel stands with the flight computer. Only a running wheel takes part in control. */
public enum WheelState {
    /** It is being looked for, started, or read before it is commanded. */
    STARTING,
    /** It follows set-points. */
    RUNNING,
    /** It has stopped answering, and is sought on each bus and at the addresses of a broken strap. */
    SILENT,
    POWER_CYCLING,
    /** Its own protection has switched its drive off. */
    FAULTED,
    /** It stays silent, keeps resetting or failed to follow; or the ground has taken it out. */
    ISOLATED,
    /** It was isolated, and is being tried with a small, slow change of speed. */
    TESTING,
    /** It is being brought to rest, to be switched off. */
    STOPPING,
    OFF
}
