package spindle.modes.internal;

/** What the mode conditions know about the spacecraft. */
public interface Situation {
    /** Returns a measurement in its quantity's unit, or NaN while it is invalid. */
    double value(Quantity quantity);

    /** Returns whether equipment is configured, working or not. */
    boolean has(Equipment equipment);
}
