package spindle.app;

/** One run of a payload mode of your own, which may be a control law. An exception ends the mode with FAIL. */
@FunctionalInterface
public interface PayloadMode {
    /** Is called ten times a second, after the sensors are read and before the wheels are commanded. */
    void step(ControlStep step);

    /** Is called once when the mode has ended, for any reason but the end of the program. */
    default void end() {}
}
