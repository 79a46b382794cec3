package spindle.emulator.internal.physics;

/** The ways in which the inverter works the windings. */
public enum Drive {
    /** Open circuit. */
    OFF,
    /** A set voltage. */
    VOLTAGE,
    /** A set current, as far as the supply voltage allows. */
    CURRENT,
    /** A set current that only the back-EMF pushes, so that nothing returns to the supply (RW3 ICD 11.4.25). */
    BRAKE,
    /** As {@link #CURRENT}, but braking wherever that would regenerate (RW3 ICD 11.4.27). */
    BLEND
}
