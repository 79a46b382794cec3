package spindle.wheel.internal.icd;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import spindle.wheel.DiagnosticChannel;
import spindle.wheel.Electronics;
import spindle.wheel.Register;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelMode;

/** One family's tables. A look-up takes any letter case, and throws {@link UnknownNameException} if it fails. */
public record Icd(
        WheelFamily family,
        List<Register> registers,
        List<WheelMode> modes,
        List<DiagnosticChannel> channels,
        List<String> resetReasons,
        List<String> faultFlags,
        List<Area> memory) {
    private static final Icd RW3 = new Icd(
            WheelFamily.RW3,
            Rows.registers(Rw3Tables.REGISTERS),
            Rows.modes(Rw3Tables.MODES),
            Rows.channels(Rw3Tables.CHANNELS),
            Rw3Tables.RESET_REASONS,
            List.of(),
            Rw3Tables.MEMORY);
    private static final Icd RW4 = new Icd(
            WheelFamily.RW4,
            Rows.registers(Rw4Tables.REGISTERS),
            Rows.modes(Rw4Tables.MODES),
            Rows.channels(Rw4Tables.CHANNELS),
            Rw4Tables.RESET_REASONS,
            Rw4Tables.FAULT_FLAGS,
            Rw4Tables.MEMORY);

    public static Icd of(WheelFamily family) {
        return family == WheelFamily.RW3 ? RW3 : RW4;
    }

    /** Finds a register of any electronics. If it is not common to all, its address needs {@link #only}. */
    public Register register(String name) {
        // The RW4's table 18 calls TEMP_R3 so.
        boolean slip = family == WheelFamily.RW4 && name.equalsIgnoreCase("TEMP_R4");
        return find("register", slip ? "TEMP_R3" : name, registers, Register::name);
    }

    public WheelMode mode(String name) {
        return find("mode", name, modes, WheelMode::name);
    }

    public DiagnosticChannel channel(String name) {
        return find("diagnostic channel", name, channels, DiagnosticChannel::name);
    }

    public String modeName(int number) {
        return modes.stream()
                .filter(mode -> mode.number() == number)
                .map(WheelMode::name)
                .findFirst()
                .orElse(String.format(Locale.ROOT, "0x%02X", number));
    }

    /** Returns the tables without the rows that these electronics lack. */
    public Icd only(Electronics electronics) {
        Set<Electronics> kept = EnumSet.of(Electronics.ANY, electronics);
        return new Icd(
                family,
                registers.stream()
                        .filter(row -> kept.contains(row.electronics()))
                        .toList(),
                modes,
                channels.stream()
                        .filter(row -> kept.contains(row.electronics()))
                        .toList(),
                resetReasons,
                faultFlags,
                memory);
    }

    private <T> T find(String what, String name, List<T> rows, Function<T, String> nameOf) {
        for (T row : rows) {
            if (nameOf.apply(row).equalsIgnoreCase(name)) {
                return row;
            }
        }
        throw new UnknownNameException(
                "this " + family + " has no " + what + " " + name,
                name,
                rows.stream().map(nameOf).toList());
    }
}
