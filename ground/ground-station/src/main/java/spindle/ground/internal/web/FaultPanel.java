package spindle.ground.internal.web;

import java.io.IOException;
import java.util.List;

/** The faults that the page may inject, where the spacecraft is simulated. Any thread may call it. */
public interface FaultPanel {
    /** Returns how each fault is written, such as {@code wheel-seize WHEEL}. */
    List<String> usages();

    /** Returns the faults that have been injected and not healed. */
    List<String> active();

    /**
     * Injects a fault, or heals it, and waits until that is done.
     *
     * @throws IllegalArgumentException if the line names no fault
     */
    void apply(String line, boolean heal) throws IOException;
}
