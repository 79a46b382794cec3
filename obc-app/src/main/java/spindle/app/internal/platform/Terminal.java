package spindle.app.internal.platform;

import java.util.Optional;

/** The far end of the console. No call waits. */
public interface Terminal {
    /** Returns the next line that has been typed. */
    Optional<String> poll();

    /** Shows some lines, or drops them if too many wait to be shown. */
    void print(String text);

    /** Returns whether the terminal has stopped moving text, as when nothing reads its output. */
    default boolean blocked() {
        return false;
    }
}
