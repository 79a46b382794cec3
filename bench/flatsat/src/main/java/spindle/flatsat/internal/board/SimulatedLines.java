package spindle.flatsat.internal.board;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.PinName;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.flatsat.internal.chip.Pca9539Model;

/** The wires between a computer or its expanders and the simulated hardware. */
public final class SimulatedLines {
    /** What a wire's load sees while nothing drives the wire. */
    public enum Idle {
        RELEASED,
        ASSERTED,
        /** It keeps its state when the computer stops, and is released only by the reset of an expander. */
        LATCHED
    }

    private record Load(boolean activeLow, Idle idle, OutputPin asserted) {}

    private static final class Wire {
        final List<Load> loads = new ArrayList<>();

        @Nullable
        InputPin source;

        @Nullable
        Boolean driven;
    }

    private final Map<String, Wire> own = new LinkedHashMap<>();
    private final Map<String, Wire> onExpanders = new HashMap<>();
    private final Set<PinName> bound = new HashSet<>();
    private final Map<String, List<Consumer<Boolean>>> listeners = new HashMap<>();
    private final Map<String, BooleanSupplier> sources = new HashMap<>();

    /** Tells a load each time that its line is set. A load that throws makes the setting fail. */
    public void connect(PinName pin, Idle idle, OutputPin load) {
        wire(pin).loads.add(new Load(pin.activeLow(), idle, load));
    }

    /** Lets a source drive an input line. */
    public void feed(PinName pin, InputPin asserted) {
        wire(pin).source = () -> asserted.get() != pin.activeLow();
    }

    void listen(String key, Consumer<Boolean> listener) {
        listeners.computeIfAbsent(fold(key), none -> new ArrayList<>()).add(listener);
    }

    void supply(String key, BooleanSupplier source) {
        sources.put(fold(key), source);
    }

    /** Joins a line to the models that know it by its key, whether they are installed before or after this. */
    public void bind(PinName pin) {
        if (bound.add(pin)) {
            String key = fold(pin.key());
            connect(
                    pin,
                    Idle.RELEASED,
                    on -> listeners.getOrDefault(key, List.of()).forEach(each -> each.accept(on)));
            InputPin before = wire(pin).source;
            wire(pin).source = () -> {
                BooleanSupplier model = sources.get(key);
                return model != null
                        ? model.getAsBoolean() != pin.activeLow()
                        : before != null ? before.get() : pin.activeLow();
            };
        }
    }

    /** Returns a line as its load sees it, with no chip in between. */
    public OutputPin direct(PinName pin) {
        Wire wire = wire(pin);
        return asserted -> drive(wire, asserted != pin.activeLow());
    }

    /** Returns a line as its source drives it, with no chip in between. */
    public InputPin directInput(PinName pin) {
        Wire wire = wire(pin);
        return () -> level(wire, pin.activeLow()) != pin.activeLow();
    }

    /** Lets go of the computer's own lines, as the kernel does when the program dies. */
    public void releaseOwn() {
        own.values().forEach(wire -> release(wire, false));
    }

    OutputPin gpioOutput(int gpio) {
        Wire wire = own.computeIfAbsent("gpio" + gpio, none -> new Wire());
        return high -> drive(wire, high);
    }

    InputPin gpioInput(int gpio, boolean pullUp) {
        Wire wire = own.computeIfAbsent("gpio" + gpio, none -> new Wire());
        return () -> level(wire, pullUp);
    }

    /** Returns the wires of an expander's sixteen lines. */
    public Pca9539Model.Pins expander(String name) {
        List<Wire> wires = IntStream.range(0, 16)
                .mapToObj(line -> onExpanders.computeIfAbsent(name + ":" + line, none -> new Wire()))
                .toList();
        return new Pca9539Model.Pins() {
            @Override
            public void drive(int outputs, int levels) throws IOException {
                for (int line = 0; line < wires.size(); line++) {
                    Wire wire = wires.get(line);
                    boolean high = (levels >> line & 1) != 0;
                    if ((outputs >> line & 1) == 0) {
                        release(wire, true);
                    } else if (wire.driven == null || wire.driven != high) {
                        SimulatedLines.drive(wire, high);
                    }
                }
            }

            @Override
            public int sense() throws IOException {
                int levels = 0;
                for (int line = 0; line < wires.size(); line++) {
                    levels |= level(wires.get(line), false) ? 1 << line : 0;
                }
                return levels;
            }

            @Override
            public void reset() {
                wires.forEach(wire -> release(wire, true));
            }
        };
    }

    private Wire wire(PinName pin) {
        return (pin.simulated() || pin.gpio() ? own : onExpanders)
                .computeIfAbsent(pin.simulated() ? "sim " + pin.key() : pin.line(), none -> new Wire());
    }

    private static void drive(Wire wire, boolean high) throws IOException {
        wire.driven = high;
        for (Load load : wire.loads) {
            load.asserted().set(high != load.activeLow());
        }
    }

    private static void release(Wire wire, boolean latchesToo) {
        if (wire.driven == null) {
            return;
        }
        wire.driven = null;
        for (Load load : wire.loads) {
            try {
                if (load.idle() != Idle.LATCHED || latchesToo) {
                    load.asserted().set(load.idle() == Idle.ASSERTED);
                }
            } catch (IOException e) {
                // Nobody is setting the line, so nobody can be told that its load is faulty.
            }
        }
    }

    private static boolean level(Wire wire, boolean pullUp) throws IOException {
        return wire.driven != null ? wire.driven : wire.source != null ? wire.source.get() : pullUp;
    }

    private static String fold(String key) {
        return key.toLowerCase(Locale.ROOT);
    }
}
