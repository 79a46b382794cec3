package spindle.wheel.internal.ops;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import spindle.wheel.Electronics;
import spindle.wheel.Register;
import spindle.wheel.WheelException;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** Registers by name: through the file commands where they reach, and the EDAC commands above that. */
final class Registers {
    private static final int END_OF_FILES = 0x400;
    private static final Set<String> STOP_THE_PROCESSOR = Set.of("HALT", "LOCKUP");

    private final Session session;
    private final Diagnostics diagnostics;
    private final Edac edac;

    Registers(Session session, Diagnostics diagnostics, Edac edac) {
        this.session = session;
        this.diagnostics = diagnostics;
        this.edac = edac;
    }

    /** Asks the wheel about its electronics only if the name depends on them. */
    Register resolve(String name) throws IOException {
        Register register = Icd.of(session.family()).register(name);
        return register.electronics() == Electronics.ANY
                ? register
                : diagnostics.tables().register(name);
    }

    Map<String, Double> read(List<String> names) throws IOException {
        names.forEach(Icd.of(session.family())::register);
        Map<String, Register> asked = new LinkedHashMap<>();
        for (String name : names) {
            asked.put(name.toUpperCase(Locale.ROOT), resolve(name));
        }
        Map<Register, Double> found = new HashMap<>();
        readFiles(asked.values().stream().filter(Registers::isFile).toList(), found);
        readOthers(asked.values().stream().filter(register -> !isFile(register)).toList(), found);
        Map<String, Double> values = new LinkedHashMap<>();
        asked.forEach((name, register) -> values.put(name, found.get(register)));
        return values;
    }

    void write(String name, double value, boolean confirmed) throws IOException {
        Rules.checkWrite(Icd.of(session.family()).register(name), value, confirmed);
        Register register = resolve(name);
        long bits = register.type() == Register.Type.FLOAT ? Float.floatToIntBits((float) value) : (long) value;
        byte[] data = Arrays.copyOf(
                ByteBuffer.allocate(8)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(bits)
                        .array(),
                register.type().bytes());
        if (value != 0 && STOP_THE_PROCESSOR.contains(register.name())) {
            // Silence is then a sign of success, provided that the wheel was there.
            read(List.of("MODE"));
            Outcome outcome = edac.send(register.address(), data, 1);
            if (outcome != Outcome.SILENT) {
                session.require(outcome);
            }
            return;
        }
        byte[] held;
        if (isFile(register)) {
            Session.append(session.begin(Code.WRITE_FILE).u8(register.address() / 4), data);
            held = session.ask(5).dataFrom(1);
        } else {
            held = session.require(edac.send(register.address(), data, Session.ATTEMPTS))
                    .dataFrom(2);
        }
        if (register.access() == Register.Access.PARAMETER && !Arrays.equals(held, data)) {
            throw session.failure(
                    WheelException.Kind.MISMATCH,
                    "holds " + decode(register, held, 0) + " in " + register.name() + " after being sent " + value);
        }
    }

    private void readFiles(List<Register> files, Map<Register, Double> into) throws IOException {
        if (files.isEmpty()) {
            return;
        }
        NspMessage command = session.begin(Code.READ_FILE);
        files.forEach(file -> command.u8(file.address() / 4));
        byte[] reply = session.ask(5 * files.size() + 1).dataFrom(0);
        int at = 0;
        for (Register file : files) {
            at += file.address() == 0 ? 6 : 5;
            into.put(file, decode(file, reply, at - 4));
        }
    }

    private void readOthers(List<Register> others, Map<Register, Double> into) throws IOException {
        if (others.isEmpty()) {
            return;
        }
        // They all lie within 64 bytes, so one read is shorter than a gather.
        int first = others.stream().mapToInt(Register::address).min().orElseThrow();
        int end = others.stream()
                .mapToInt(other -> other.address() + other.type().bytes())
                .max()
                .orElseThrow();
        byte[] data = edac.read(first, end - first);
        others.forEach(other -> into.put(other, decode(other, data, other.address() - first)));
    }

    private static boolean isFile(Register register) {
        return register.address() < END_OF_FILES;
    }

    private static double decode(Register register, byte[] data, int offset) {
        long bits = 0;
        for (int i = 0; i < register.type().bytes(); i++) {
            bits |= (data[offset + i] & 0xFFL) << (8 * i);
        }
        return register.type() == Register.Type.FLOAT ? widen(Float.intBitsToFloat((int) bits)) : (double) bits;
    }

    /** Keeps the float's own digits, so that 0.1 is not read back as 0.10000000149. */
    static double widen(float value) {
        return Double.parseDouble(Float.toString(value));
    }
}
