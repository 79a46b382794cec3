package spindle.wheel.internal.ops;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spindle.wheel.Electronics;
import spindle.wheel.Register;
import spindle.wheel.Wheel;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;

/** A {@link Wheel} on a master that others may use between its calls. */
public final class NspWheel implements Wheel {
    private static final long LOCK_BOOTLOADER = 0xDEADBEEFL;

    private final Session session;
    private final Diagnostics diagnostics;
    private final Edac edac;
    private final Registers registers;
    private final Memory memory;
    private final boolean confirmed;

    public NspWheel(NspMaster master, WheelModel model, int address) {
        this(new Session(master, model, address), null, false);
        Rules.checkAddress(address);
    }

    private NspWheel(Session session, @Nullable Diagnostics known, boolean confirmed) {
        this.session = session;
        this.confirmed = confirmed;
        diagnostics = known == null ? new Diagnostics(session) : known;
        edac = new Edac(session);
        registers = new Registers(session, diagnostics, edac);
        memory = new Memory(session);
    }

    @Override
    public WheelModel model() {
        return session.model;
    }

    @Override
    public int address() {
        return session.address;
    }

    @Override
    public Wheel confirmed() {
        return new NspWheel(session, diagnostics, true);
    }

    @Override
    public String ping() throws IOException {
        session.begin(Code.PING);
        return Scan.text(session.ask(NspMaster.PING_TEXT));
    }

    @Override
    public boolean running() throws IOException {
        return session.running();
    }

    @Override
    public void start() throws IOException {
        new Boot(session).start();
    }

    @Override
    public void init(long address) throws IOException {
        if (address >>> 32 != 0) {
            throw new IllegalArgumentException("INIT takes an unsigned 32-bit address, not " + address);
        }
        if (address != session.family().applicationAddress()) {
            Rules.checkConfirmed(
                    confirmed,
                    address == LOCK_BOOTLOADER
                            ? "INIT 0xDEADBEEF is for factory use, and locks the bootloader's memory"
                            : "INIT runs whatever is at that address");
        }
        new Boot(session).init(address);
    }

    @Override
    public void reset() throws IOException {
        new Boot(session).reset();
    }

    @Override
    public Electronics electronics() throws IOException {
        return diagnostics.electronics();
    }

    @Override
    public List<Register> registers() throws IOException {
        return diagnostics.tables().registers();
    }

    @Override
    public double get(String name) throws IOException {
        return get(List.of(name)).values().iterator().next();
    }

    @Override
    public Map<String, Double> get(List<String> names) throws IOException {
        return registers.read(names);
    }

    @Override
    public void set(String name, double value) throws IOException {
        registers.write(name, value, confirmed);
    }

    @Override
    public Setpoint mode() throws IOException {
        return new Modes(session).read();
    }

    @Override
    public void mode(String name, double value) throws IOException {
        new Modes(session).write(name, value, confirmed);
    }

    @Override
    public List<String> faults() throws IOException {
        List<String> flags = session.family().faultFlags();
        int active = flags.isEmpty() ? 0 : (int) get("FLAGS_ACTIVE");
        return IntStream.range(0, flags.size())
                .filter(bit -> ((active >> bit) & 1) != 0)
                .mapToObj(flags::get)
                .toList();
    }

    @Override
    public long diagnostic(String name) throws IOException {
        return diagnostics.read(name);
    }

    @Override
    public Map<String, Long> diagnostics() throws IOException {
        return diagnostics.readAll();
    }

    @Override
    public byte[] peek(long address, int length) throws IOException {
        return memory.peek(address, length);
    }

    @Override
    public void poke(long address, byte[] data) throws IOException {
        memory.poke(address, data, confirmed);
    }

    @Override
    public int crc(long address, int length) throws IOException {
        return memory.crc(address, length);
    }

    @Override
    public byte[] readEdac(int address, int length) throws IOException {
        return edac.read(address, length);
    }

    @Override
    public List<byte[]> gatherEdac(List<Span> spans) throws IOException {
        return edac.gather(spans);
    }

    @Override
    public void writeEdac(int address, byte[] data) throws IOException {
        edac.write(address, data, confirmed);
    }

    @Override
    public int upload(long address, byte[] image, IntConsumer progress) throws IOException {
        return new Upload(session.family(), address, image).run(session, progress, confirmed);
    }

    @Override
    public Map<String, Double> parameters() throws IOException {
        return get(registers().stream()
                .filter(register -> register.access() == Register.Access.PARAMETER)
                .map(Register::name)
                .toList());
    }

    @Override
    public Map<String, Double> differences(Map<String, Double> parameters) throws IOException {
        Map<String, Double> wanted = byIcdName(parameters);
        Map<String, Double> held = get(List.copyOf(wanted.keySet()));
        wanted.forEach((name, value) -> held.remove(name, Registers.widen(value.floatValue())));
        return held;
    }

    @Override
    public Map<String, Double> restore(Map<String, Double> parameters) throws IOException {
        Map<String, Double> old = differences(parameters);
        Map<String, Double> changes = byIcdName(parameters);
        changes.keySet().retainAll(old.keySet());
        changes.forEach(
                (name, value) -> Rules.checkWrite(Icd.of(session.family()).register(name), value, confirmed));
        for (Map.Entry<String, Double> change : changes.entrySet()) {
            set(change.getKey(), change.getValue());
        }
        return old;
    }

    @Override
    public void store() throws IOException {
        mode("STORE_FILES", 1);
    }

    private Map<String, Double> byIcdName(Map<String, Double> parameters) {
        Map<String, Double> named = new LinkedHashMap<>();
        parameters.forEach((name, value) -> {
            Register register = Icd.of(session.family()).register(name);
            if (register.access() != Register.Access.PARAMETER) {
                throw new IllegalArgumentException(register.name() + " is not a parameter");
            }
            named.put(register.name(), value);
        });
        return named;
    }
}
