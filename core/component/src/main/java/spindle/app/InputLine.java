package spindle.app;

import java.util.Optional;

/** A digital input. */
public interface InputLine {
    /** Returns whether the line is asserted, or nothing if it has not been read in the last half second. */
    Optional<Boolean> asserted();
}
