package spindle.wheel.internal.icd;

import java.util.Locale;

/** A row of a memory map. Both ends are included. */
public record Area(String name, long first, long last, Kind kind) {
    /** What an area is for. */
    public enum Kind {
        RAM,
        PROTECTED,
        PROGRAM,
        PARAMETERS,
        /** Reading or writing may have side effects, so neither is repeated. */
        HARDWARE
    }

    public boolean holds(long address, long length) {
        return address >= first && address <= last && address + length - 1 <= last;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s (0x%08X to 0x%08X)", name, first, last);
    }
}
