package spindle.wheel.internal.icd;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import spindle.wheel.Register;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelMode;

/** The checks made before a byte is sent. Each throws {@link IllegalArgumentException} with the reason. */
public final class Rules {
    public static final int EDAC_BYTES = 1536;

    private static final Map<String, String> HARM_UNLESS_ZERO = Map.of(
            "HALT", "HALT hangs the processor",
            "LOCKUP", "LOCKUP faults the processor",
            "FAULTS_MASK", "masking faults disables the motor's protection");

    private Rules() {}

    /** RW4 ICD 10.3. */
    public static void checkAddress(int address) {
        if (address < 1 || address > 0xFF || address == 0xC0 || address == 0xDB) {
            throw refusal(String.format(
                    Locale.ROOT, "0x%02X is not an NSP address; use 0x01 to 0xFF, except for 0xC0 and 0xDB", address));
        }
    }

    public static void checkWrite(Register register, double value, boolean confirmed) {
        String name = register.name();
        if (register.access() == Register.Access.READ_ONLY) {
            boolean commanded =
                    Set.of("MODE", "COMMAND", "SPEED", "MOMENTUM", "PWM").contains(name);
            throw refusal(name + " is read-only" + (commanded ? "; command a mode instead" : ""));
        }
        checkRange(name, register.range(), register.unit(), value);
        long most = (1L << (8 * register.type().bytes())) - 1;
        if (register.type() != Register.Type.FLOAT && (value != Math.rint(value) || value < 0 || value > most)) {
            throw refusal(name + " takes a whole number from 0 to " + most + ", not " + value);
        }
        String harm = HARM_UNLESS_ZERO.get(name);
        if (harm != null && value != 0) {
            checkConfirmed(confirmed, harm);
        }
    }

    public static void checkMode(WheelMode mode, double value, boolean confirmed) {
        checkRange("mode " + mode.name(), mode.takesValue() ? mode.range() : "", mode.unit(), value);
        if (mode.name().equals("STORE_FILES") && value == 2) {
            checkConfirmed(confirmed, "STORE_FILES 2 is for factory use, and overwrites the calibration");
        }
    }

    public static void checkConfirmed(boolean confirmed, String harm) {
        if (!confirmed) {
            throw new UnconfirmedException(harm);
        }
    }

    /** Returns the areas that a CRC would cover. Only the RW3's flash areas may be crossed (RW4 ICD 11.10). */
    public static List<Area> checkCrc(WheelFamily family, long address, long length) {
        if (length < 1 || length > 1 << 20) {
            throw refusal("the length must be 1 byte to 1 MB, not " + length);
        }
        List<Area> memory = Icd.of(family).memory();
        List<Area> covered = new ArrayList<>();
        for (long at = address; covered.isEmpty() || at < address + length; ) {
            long next = at;
            Area area = memory.stream()
                    .filter(candidate -> candidate.holds(next, 1))
                    .findFirst()
                    .orElseThrow(() -> refusal(String.format(
                            Locale.ROOT, "an %s has no memory at 0x%08X; it has %s", family, next, memory)));
            covered.add(area);
            at = area.last() + 1;
        }
        if (family == WheelFamily.RW4 && covered.size() > 1) {
            throw refusal("one access cannot cover both " + covered.get(0) + " and " + covered.get(1));
        }
        return covered;
    }

    /** Returns the areas that a PEEK would cover (RW4 ICD 11.7, RW3 ICD 10.8). */
    public static List<Area> checkPeek(WheelFamily family, long address, long length) {
        List<Area> covered = checkCrc(family, address, length);
        Area area = covered.get(0);
        boolean aligned = length == 1 || (length == 2 && address % 2 == 0) || (length % 4 == 0 && address % 4 == 0);
        if (family == WheelFamily.RW4
                && !aligned
                && (area.kind() == Area.Kind.RAM || area.kind() == Area.Kind.HARDWARE)) {
            throw refusal(area
                    + " needs aligned access: 1 byte, 2 at an even address, or a multiple of 4 at a multiple of 4");
        }
        return covered;
    }

    /** Returns the areas that a POKE would cover (RW4 ICD 11.8, RW3 ICD 10.9). */
    public static List<Area> checkPoke(WheelFamily family, long address, long length, boolean confirmed) {
        List<Area> covered = checkPeek(family, address, length);
        for (Area area : covered) {
            if (area.kind() == Area.Kind.PROTECTED) {
                throw refusal(area + " is write-protected");
            }
        }
        checkConfirmed(confirmed, "POKE can corrupt the wheel's program");
        return covered;
    }

    public static void checkEdac(int address, int length) {
        if (address < 0 || length < 1 || (long) address + length > EDAC_BYTES) {
            throw refusal(length + " bytes at " + address + " are not within the " + EDAC_BYTES + " of EDAC memory");
        }
    }

    private static void checkRange(String name, String range, String unit, double value) {
        float sent = (float) value;
        if (!Float.isFinite(sent)) {
            throw refusal(name + " takes a finite 32-bit number, not " + value);
        }
        if (range.isEmpty()) {
            return;
        }
        for (String choice : range.split("\\|", -1)) {
            String[] ends = choice.split("\\.\\.", -1);
            String top = ends[ends.length - 1];
            if (sent >= Float.parseFloat(ends[0]) && (top.isEmpty() || sent <= Float.parseFloat(top))) {
                return;
            }
        }
        String words =
                range.replaceAll("\\.\\.$", " or more").replace("..", " to ").replace("|", " or ");
        throw refusal(name + " takes " + words + (unit.isEmpty() ? "" : " (" + unit + ")") + ", not " + value);
    }

    private static IllegalArgumentException refusal(String why) {
        return new IllegalArgumentException(why);
    }
}
