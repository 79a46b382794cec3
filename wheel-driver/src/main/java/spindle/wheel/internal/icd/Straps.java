package spindle.wheel.internal.icd;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spindle.wheel.WheelFamily;

/** What a broken address strap does to wheels that share a bus (RW4 ICD 10.5, RW3 ICD 9.5). */
public final class Straps {
    private static final int RW4_PINS = 0x07;
    private static final int RW3_PIN = 0x0F;
    private static final int RW3_OPEN = 6;

    private Straps() {}

    /** Returns whether an address is one of the family's defaults, and so set by straps. */
    public static boolean strapped(WheelFamily family, int address) {
        return switch (family) {
            case RW4 -> address >= 0x40 && address <= 0x77 && (address & 0x08) == 0;
            case RW3 -> address <= 0x36 && (address & RW3_PIN) >= 3 && (address & RW3_PIN) <= RW3_OPEN;
        };
    }

    /** Returns the addresses that one failed strap would move a wheel to, on the same ports. */
    public static List<Integer> neighbours(WheelFamily family, int address) {
        if (!strapped(family, address)) {
            return List.of();
        }
        if (family == WheelFamily.RW4) {
            return List.of(address ^ 1, address ^ 2, address ^ 4);
        }
        return (address & RW3_PIN) == RW3_OPEN ? List.of() : List.of((address & ~RW3_PIN) | RW3_OPEN);
    }

    /** Returns whether one wheel would answer at both addresses. */
    public static boolean same(WheelFamily family, int address, int other) {
        return address == other
                || (strapped(family, address) && strapped(family, other) && ((address ^ other) & RW3_PIN) == 0);
    }

    /** Returns why two RW4 wheels should not share a bus, if one failed pin would make them answer together. */
    public static Optional<String> rw4Hazard(int address, int other) {
        int differing = Integer.bitCount((address ^ other) & RW4_PINS);
        if (!strapped(WheelFamily.RW4, address) || !strapped(WheelFamily.RW4, other) || differing >= 2) {
            return Optional.empty();
        }
        int ports = address & ~RW4_PINS;
        return Optional.of(String.format(
                Locale.ROOT,
                "%s and %s %s; the safe set is %s, %s, %s and %s",
                hex(address),
                hex(other),
                differing == 0
                        ? "have the same address straps, so both wheels answer at both"
                        : "differ in one address strap, so one broken wire would make the wheels collide",
                hex(ports + 1),
                hex(ports + 2),
                hex(ports + 4),
                hex(ports + 7)));
    }

    /** Returns the risk of an RW3 at an address beside another, which has one four-level pin. */
    public static Optional<String> rw3Hazard(int address, int other) {
        if (!strapped(WheelFamily.RW3, address) || !strapped(WheelFamily.RW3, other)) {
            return Optional.empty();
        }
        if ((address & RW3_PIN) == (other & RW3_PIN)) {
            return Optional.of(hex(address) + " and " + hex(other)
                    + " have the same address strap, so both wheels answer at both in the bootloader");
        }
        if ((address & RW3_PIN) == RW3_OPEN) {
            return Optional.of(hex(address) + " is where an RW3 answers with its address pin open, so a broken strap"
                    + " on any other RW3 on this bus would make the two collide; a second bus avoids that");
        }
        return Optional.empty();
    }

    public static String hex(int address) {
        return String.format(Locale.ROOT, "0x%02X", address);
    }
}
