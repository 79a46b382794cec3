package spindle.emulator.internal;

/** What can be made to go wrong with a wheel. Arguments in brackets may be left out. */
public enum WheelFault {
    /** One reset: by {@code pin} unless {@code power}, {@code watchdog}, {@code hardfault} or another cause is named. */
    RESET("[CAUSE]"),
    /** The application stops dead, until its watchdog or a power cycle resets it. */
    HANG(""),
    /** The bearings lock. */
    SEIZE(""),
    /** Port 0 or 1, or both, neither hears nor speaks. */
    SILENT("[PORT]"),
    /** An address pin, 0 unless given, reads wrong from the next reset on. */
    STRAP("[PIN]"),
    /** More dry friction, 0.002 N m unless given, which may grow by so much each second. */
    FRICTION("[NM] [NM_PER_S]"),
    /** The windings are held at a temperature, 130 C unless given. */
    OVERHEAT("[CELSIUS]"),
    /** The mounting interface is at another temperature than 20 C; -45 C unless given. */
    AMBIENT("[CELSIUS]"),
    /** One Hall sensor sticks. */
    HALL(""),
    /** One Hall transition is missed. */
    HALL_SKIP(""),
    /** One upset of 1 or 2 bits, in {@code data} or {@code program} RAM. */
    SEU("[BITS] [RAM]"),
    /** Writes, commands among them, are acknowledged but not stored. */
    IGNORE(""),
    /** The supply is at another voltage than 28 V; 0 V unless given. */
    SUPPLY("[VOLTS]"),
    /** The supply takes no current back, so regenerative braking resets the wheel. */
    NO_SINK(""),
    /** The wheel hears nothing for a while, 380 ms unless given, after each reset and each start. */
    SLOW_BOOT("[MS]");

    private final String parameters;

    WheelFault(String parameters) {
        this.parameters = parameters;
    }

    /** Returns the fault with a name such as {@code slow-boot}, in any letter case. */
    public static WheelFault named(String name) {
        return FaultWords.constant(WheelFault.class, "wheel fault", name);
    }

    FaultWords read(String... arguments) {
        return new FaultWords(this, parameters, arguments);
    }
}
