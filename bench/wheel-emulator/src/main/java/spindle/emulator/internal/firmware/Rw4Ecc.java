package spindle.emulator.internal.firmware;

import java.util.Arrays;

/** The error counts of an RW4's two RAM areas (RW4 ICD 12.2.6, 12.2.7). */
final class Rw4Ecc {
    private static final int DATA_RESET_ENABLED = 0x02;
    private static final int PROGRAM_RESET_ENABLED = 0x04;

    private final Chip chip;
    /** Single-bit and multi-bit errors in data RAM, then the same in program RAM. */
    private final int[] counts = new int[4];

    Rw4Ecc(Chip chip) {
        this.chip = chip;
    }

    /** Takes a byte for a trap word, where every set bit is an error, and returns what is left of it. */
    int trap(boolean programRam, int value) {
        int errors = Integer.bitCount(value);
        if (errors > 0) {
            upset(programRam, errors > 1);
        }
        return errors > 1 ? value : 0;
    }

    void upset(boolean programRam, boolean multiBit) {
        counts[(programRam ? 2 : 0) + (multiBit ? 1 : 0)]++;
        int enabled = chip.inApplication() ? chip.edac.u8(Rw4Application.RESET_ENABLE) : 0;
        if (multiBit && (enabled & (programRam ? PROGRAM_RESET_ENABLED : DATA_RESET_ENABLED)) != 0) {
            chip.dueReset = ResetCause.MEMORY;
        }
    }

    /** Returns the counts as a diagnostic channel packs them. */
    int channel(boolean programRam) {
        int single = programRam ? 2 : 0;
        return (counts[single] & 0xFFFF) | counts[single + 1] << 16;
    }

    void clear() {
        Arrays.fill(counts, 0);
    }
}
