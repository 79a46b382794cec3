package spindle.emulator.internal.firmware;

/** Why a processor resets, with each family's code for it (RW4 ICD table 17, RW3 ICD table 31). */
public enum ResetCause {
    POWER(0, 0),
    PIN(1, 5),
    LOCKUP(2, 6),
    WATCHDOG(3, 3),
    /** A multi-bit RAM error on an RW4, a flash error on an RW3. */
    MEMORY(4, 1),
    COMMAND(5, 6),
    HARDFAULT(6, 6),
    /** Unknown to an RW4, a missing clock on an RW3. */
    CLOCK(7, 4);

    final int rw4Code;
    final int rw3Code;

    ResetCause(int rw4Code, int rw3Code) {
        this.rw4Code = rw4Code;
        this.rw3Code = rw3Code;
    }
}
