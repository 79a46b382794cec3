package spindle.app;

/**
 * Something that draws power, such as a heater. It is off at the start, at exit, at a bite of the watchdog, and
 * whenever the payload may not run: in a safe mode, on a low battery and before deployment. It also goes off when the
 * payload's mode changes and when a task of its component throws. It stays off until it is next {@link #set}.
 */
public interface Load {
    /** Asks for the load to be on or off. It does not wait, and a request that is not permitted is dropped. */
    void set(boolean on);

    /** Returns whether the line has been switched on. */
    boolean isOn();
}
