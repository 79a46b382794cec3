package spindle.flatsat.internal.bench;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import spindle.app.internal.flight.Flight;
import spindle.emulator.internal.Bus;
import spindle.emulator.internal.BusFault;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.emulator.internal.WheelFault;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.scheduler.TaskContext;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.WheelSettings;

/** Every fault that a line such as {@code wheel-seize w2} can name. */
public final class FaultCatalogue {
    /**
     * A line, as it was understood.
     *
     * @param kind its first word
     * @param targets the wheel, bus, task or other parts that it names
     */
    public record Named(String kind, List<String> targets, Fault fault) {}

    private static final Set<WheelFault> SINGLE_EVENTS =
            EnumSet.of(WheelFault.RESET, WheelFault.HANG, WheelFault.HALL_SKIP, WheelFault.SEU);

    private record Entry(String usage, Function<Words, Fault> read) {}

    private final Bench bench;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    public FaultCatalogue(Bench bench) {
        this(bench, () -> bench.computer().flight());
    }

    /** Takes the names of the tasks from a flight program that need not be on this bench. */
    public FaultCatalogue(Bench bench, Supplier<Optional<Flight>> declared) {
        this.bench = bench;
        for (WheelFault fault : WheelFault.values()) {
            add("wheel-" + word(fault), "WHEEL", words -> onWheel(fault, words));
        }
        for (BusFault fault : BusFault.values()) {
            add("bus-" + word(fault), "BUS", words -> onBus(fault, words));
        }
        ComputerFaults.offer(
                this,
                bench,
                () -> declared.get().stream()
                        .flatMap(flight -> flight.scheduler().tasks().stream())
                        .map(TaskContext::name)
                        .toList());
        bench.board().offerSenseLines(this);
        bench.sensors().offer(this);
        bench.coils().wiring.offer(this, "coil", List.of("x", "y", "z"));
        bench.ferrofluid().wiring.offer(this, "phase", List.of("0", "1", "2", "3"));
        bench.release().offer(this);
        bench.radio().ifPresent(radio -> radio.offer(this));
        bench.board().offer(this);
        if (bench.plant() instanceof Spacecraft craft) {
            add(
                    "battery-aged",
                    "[OHMS]",
                    words -> Fault.flag(
                            words.number(0, 100, 4),
                            (ohms, on) -> craft.battery().age(on ? ohms : 0)));
            add(
                    "panels-shaded",
                    "[SHARE]",
                    words -> Fault.flag(
                            words.number(0, 1, 0),
                            (share, on) -> craft.battery().shade(on ? share : 1)));
        }
    }

    /** Adds a fault of something that the bench is plugged into. */
    public void add(String name, String parameters, Function<Words, Fault> read) {
        if (entries.put(name, new Entry((name + " " + parameters).strip(), read)) != null) {
            throw new IllegalArgumentException("a model's fault is called " + name
                    + ", which is a name that the simulator already uses; rename it");
        }
    }

    /**
     * Adds a fault of a computer. With several, its line may end in {@code on computer N}. If it does not, the fault
     * strikes the one that has control when it comes, and is healed on all.
     */
    public void addForComputer(String name, String parameters, BiFunction<Computer, Words, Fault> read) {
        if (!bench.redundant()) {
            add(name, parameters, words -> read.apply(bench.computer(), words));
            return;
        }
        add(name, (parameters + " [on computer N]").strip(), words -> {
            List<Computer> all = bench.computers();
            OptionalInt named = words.computer(all.size());
            if (named.isPresent()) {
                return read.apply(all.get(named.getAsInt() - 1), words);
            }
            List<Fault> each = all.stream()
                    .map(computer -> read.apply(computer, computer.node() < all.size() ? words.copy() : words))
                    .toList();
            Runnable inject =
                    () -> each.get(bench.computer().node() - 1).inject().run();
            return each.get(0).lasts()
                    ? new Fault(inject, () -> each.forEach(fault -> fault.heal().run()))
                    : Fault.once(inject);
        });
    }

    public List<String> kinds() {
        return List.copyOf(entries.keySet());
    }

    /** Returns the names that could come next in a line that lacks one, and otherwise nothing. */
    public List<String> missingNames(String line) {
        try {
            read(line);
            return List.of();
        } catch (IllegalArgumentException e) {
            return e.getCause() instanceof Words.Misfit misfit ? misfit.wanted : List.of();
        }
    }

    public List<String> usages() {
        return entries.values().stream().map(Entry::usage).toList();
    }

    /**
     * Reads a line, and changes nothing yet.
     *
     * @throws IllegalArgumentException if it names no fault of this bench
     */
    public Fault read(String line) {
        return named(line).fault();
    }

    /** The same, with what the line names. */
    public Named named(String line) {
        Words words = new Words(line);
        Entry entry = Objects.requireNonNull(entries.get(words.choice(List.copyOf(entries.keySet()))));
        try {
            Fault fault = entry.read().apply(words);
            words.end();
            List<String> names = words.chosen();
            return new Named(names.get(0), names.subList(1, names.size()), fault);
        } catch (Words.Misfit e) {
            throw new IllegalArgumentException(e.getMessage() + "; the fault is written: " + entry.usage(), e);
        }
    }

    private Fault onWheel(WheelFault fault, Words words) {
        List<WheelSettings> all = bench.config().wheels().wheels();
        List<String> names = all.stream().map(WheelSettings::name).toList();
        int index = names.indexOf(words.choice(names));
        String[] arguments = words.rest();
        // The emulator checks a fault's arguments as it injects it, so a spare wheel takes it first.
        WheelSettings settings = all.get(index);
        new EmulatedWheel(
                        EmulatedModel.named(settings.model().toString()),
                        settings.routes().get(0).address(),
                        0)
                .inject(fault, arguments);
        EmulatedWheel wheel = bench.wheels().wheels().get(index);
        Runnable inject = () -> wheel.inject(fault, arguments);
        return SINGLE_EVENTS.contains(fault) ? Fault.once(inject) : new Fault(inject, () -> wheel.heal(fault));
    }

    private Fault onBus(BusFault fault, Words words) {
        List<BusSettings> all = bench.config().wheels().buses();
        List<String> names = all.stream().map(BusSettings::name).toList();
        BusSettings settings = all.get(names.indexOf(words.choice(names)));
        String[] arguments = words.rest();
        WheelRig.emulated(settings).inject(fault, arguments);
        Bus bus = bench.wheels().bus(settings.name());
        return new Fault(() -> bus.inject(fault, arguments), () -> bus.heal(fault));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
