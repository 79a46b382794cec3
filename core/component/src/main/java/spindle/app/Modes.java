package spindle.app;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** The spacecraft's and the payload's modes, by the names that telemetry gives them. To change one, send its command. */
public interface Modes {
    /** One mode has ended and another has begun. */
    record Change(String from, String to, String reason) {}

    /** Returns HEALTH, SCIENCE, SAFE, AUTOSAFE or TRANSMIT_INHIBIT. */
    String spacecraft();

    String payload();

    void onSpacecraftChange(Consumer<Change> listener);

    void onPayloadChange(Consumer<Change> listener);

    /**
     * Gives a payload mode its code, from {@code install}. The mode's conditions, timer and successors are in the
     * configuration's {@code [payload.modes.NAME]}, whose {@code action} must be {@code "custom"}.
     *
     * @param factory is called each time that the mode begins
     */
    void define(String name, Supplier<PayloadMode> factory);
}
