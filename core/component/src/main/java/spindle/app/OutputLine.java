package spindle.app;

/** A digital output. Until it is first set, it is left as it was found. */
public interface OutputLine {
    /** Asks for a level, and does not wait. A write that fails is an event, and is tried again. */
    void set(boolean asserted);
}
