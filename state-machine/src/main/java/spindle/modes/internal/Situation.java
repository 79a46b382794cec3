package spindle.modes.internal;

import java.util.Optional;

/** What the mode conditions know about the spacecraft. */
public interface Situation {
    /** How an action has ended its own mode. */
    record Finish(Outcome outcome, String why) {}

    /** Returns a measurement in its quantity's unit, or NaN while it is invalid. */
    double value(Quantity quantity);

    /** Returns whether a quantity is measured at all. One that is not imposes no condition. */
    boolean measures(Quantity quantity);

    /** Returns the equipment, in words, that an action needs and the configuration lacks. */
    Optional<String> lacks(Action action);

    /** Returns what the whole payload must wait for, such as the end of a safe mode. */
    Optional<String> hold();

    /** Returns the equipment, in words, that an action needs and that does not work now. Its mode waits for it. */
    default Optional<String> unfit(Action action) {
        return Optional.empty();
    }

    /** Returns whether an action has given up, or has done its work. */
    default Optional<Finish> finish(Action action) {
        return Optional.empty();
    }
}
