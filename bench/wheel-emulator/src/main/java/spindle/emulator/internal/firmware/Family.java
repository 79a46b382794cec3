package spindle.emulator.internal.firmware;

import spindle.emulator.internal.nsp.Port;

/** The kinds of electronics, and their default addressing (RW4 ICD table 12, RW3 ICD table 26). */
public enum Family {
    RW4,
    /** An RW4 with electronics 3A or newer. */
    RW4_3A,
    RW3;

    /** Returns whether straps can give a wheel of this family that address. */
    boolean hasDefault(int address) {
        int pair = address >> 4;
        int straps = address & 0x0F;
        return this == RW3 ? pair <= 3 && straps >= 3 && straps <= 6 : pair >= 4 && pair <= 7 && straps <= 7;
    }

    Port commandPort(int address) {
        boolean oddPair = (address & 0x10) != 0;
        return oddPair == (this == RW3) ? Port.RS485_0 : Port.RS485_1;
    }

    Port telemetryPort(int address) {
        return (address & 0x20) != 0 ? Port.RS485_0 : Port.RS485_1;
    }
}
