package spindle.ground.internal.web;

import java.io.IOException;
import java.util.List;

/** What the page may do to a spacecraft that is simulated. Any thread may call it. */
public interface DemoControls {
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

    /** Returns whether the link is down between passes. */
    boolean passesOnly();

    void setPassesOnly(boolean only);

    /** Returns whether the simulation is running ahead to the next pass. */
    boolean skipping();

    /**
     * Takes the link down, and runs the simulation as fast as it can until the next pass begins.
     *
     * @throws IllegalArgumentException if real devices keep it to real time
     */
    void skipToPass();
}
