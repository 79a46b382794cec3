package spindle.app.internal.runtime;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.app.CommandBuilder;
import spindle.app.Device;
import spindle.app.Durable;
import spindle.app.InputLine;
import spindle.app.Load;
import spindle.app.Obc;
import spindle.app.OutputLine;
import spindle.app.Pin;
import spindle.app.Result;
import spindle.app.Settings;
import spindle.board.I2cDevice;
import spindle.board.OutputPin;
import spindle.board.SerialLink;
import spindle.board.SpiDevice;
import spindle.link.internal.Ack;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Task;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Severity;

/** One component's view of the flight program. It keeps the component's slips from the rest. */
final class ComponentContext implements Obc {
    private static final int LONGEST_TEXT = 200;

    private final Components components;
    private final Core core;
    private final Dictionary dictionary;
    private final String owner;
    private final List<Load> loads = new ArrayList<>();
    private boolean enabled = true;

    ComponentContext(Components components, String owner) {
        this.components = components;
        this.owner = owner;
        core = components.core;
        dictionary = core.dictionary();
    }

    /** Makes what a failed {@code install} has declared do nothing, since it may depend on what was to follow. */
    void disable() {
        enabled = false;
        switchLoadsOff();
    }

    @Override
    public void task(String name, Duration period, Task step) {
        core.scheduler().add(core.userTask().apply(declared(name), period), task -> () -> {
            boolean returned = false;
            try {
                if (enabled) {
                    step.step();
                }
                returned = true;
            } finally {
                if (!returned) {
                    switchLoadsOff();
                }
            }
        });
    }

    @Override
    public MonotonicClock clock() {
        return core.clock();
    }

    @Override
    public void channel(String name, String unit, String description, DoubleSupplier source) {
        dictionary.real(declared(name), unit, description, () -> read(source::getAsDouble, Double.NaN));
    }

    @Override
    public void textChannel(String name, String description, Supplier<@Nullable String> source) {
        dictionary.text(
                declared(name),
                description,
                () -> read(() -> Optional.ofNullable(source.get()), Optional.<String>empty())
                        .map(text -> text.length() <= LONGEST_TEXT
                                ? text
                                : text.substring(0, text.offsetByCodePoints(LONGEST_TEXT, -1)))
                        .orElse(null));
    }

    @Override
    public void flagChannel(String name, String description, BooleanSupplier source) {
        dictionary.flag(declared(name), description, () -> read(source::getAsBoolean, false));
    }

    @Override
    public void countChannel(String name, String description, LongSupplier source) {
        dictionary.count(declared(name), description, () -> read(source::getAsLong, -1L));
    }

    @Override
    public Consumer<String> event(String name, String description) {
        return dictionary.event(declared(name), Severity.INFO, description, "text")::raise;
    }

    @Override
    public Consumer<String> warning(String name, String description) {
        return dictionary.event(declared(name), Severity.WARNING, description, "text")::raise;
    }

    @Override
    public CommandBuilder command(String words, String description) {
        if (!words.matches("[a-z0-9_-]{1,32}( [a-z0-9_-]{1,32}){0,2}")) {
            throw new IllegalArgumentException("command \"" + words + "\" must be one to three words in lower case");
        }
        requireInstalling(words);
        return new UserCommand(dictionary, words, description, () -> enabled);
    }

    @Override
    public DoubleSupplier reader(String channel) {
        Supplier<@Nullable Object> source = new ChannelReader(components, owner, channel, false);
        return () -> Dictionary.number(source.get());
    }

    @Override
    public Supplier<Optional<String>> textReader(String channel) {
        Supplier<@Nullable Object> source = new ChannelReader(components, owner, channel, true);
        return () -> Optional.ofNullable(source.get()).map(String::valueOf);
    }

    @Override
    public boolean hasChannel(String channel) {
        return dictionary.reader(channel).isPresent();
    }

    @Override
    public DoubleSupplier parameter(String name, double fallback) {
        if (declared(name).contains(".")) {
            throw new IllegalArgumentException("parameter \"" + name + "\" must have no dot in its name");
        }
        return () -> core.values().number(name, fallback);
    }

    @Override
    public <S extends Record> Supplier<S> settings(Class<S> type) {
        S first = core.values()
                .settings(type)
                .orElseThrow(() -> new IllegalStateException("the configuration lacks the table ["
                        + type.getAnnotation(Settings.class).value() + "]"));
        return () -> core.values().settings(type).orElse(first);
    }

    @Override
    public boolean configured(Class<? extends Record> settings) {
        return core.values().settings(settings).isPresent();
    }

    @Override
    public void send(String command) {
        send(command, result -> {});
    }

    @Override
    public void send(String command, Consumer<Result<String>> then) {
        core.dispatcher().run("extension", command, (status, words) -> {
            if (status != Ack.Status.ACCEPTED) {
                hear(then, status == Ack.Status.DONE ? Result.of(words) : Result.failure(words));
            }
        });
    }

    @Override
    public Load load(String name, Pin pin) {
        SwitchedLoad load = new SwitchedLoad(
                line(name, pin), () -> enabled && core.permits().allows(Permits.Load.PAYLOAD));
        loads.add(load);
        components.io().add(load::step);
        core.hooks().exit.add(load::offForGood);
        core.hooks().modeExit.add(() -> load.set(false));
        dictionary.flag("load." + name, "Whether the load on " + pin.key() + " is switched on", load::isOn);
        return load;
    }

    @Override
    public OutputLine output(String name, Pin pin) {
        return line(name, pin);
    }

    @Override
    public InputLine input(String name, Pin pin) {
        PolledInput input =
                new PolledInput(device(name, pin.key(), core.peripherals().input(pin)), core.clock());
        components.io().add(input::step);
        return input;
    }

    @Override
    public Device<I2cDevice> i2c(String name, int bus, int address) {
        return device(
                name,
                String.format(Locale.ROOT, "0x%02X on I2C bus %d", address, bus),
                core.peripherals().i2c(bus, address));
    }

    @Override
    public Device<SpiDevice> spi(String name, int bus, int chipSelect, int hertz, int mode) {
        return device(
                name,
                "chip select " + chipSelect + " on SPI bus " + bus,
                core.peripherals().spi(bus, chipSelect, hertz, mode));
    }

    @Override
    public Device<SerialLink> serial(String name, String port, int baud) {
        return device(name, port, core.peripherals().serial(port, baud));
    }

    @Override
    public <R extends Record> Durable<R> durable(String name, R initial) {
        return new DurableValue<>(core.store(), declared(name), initial, components);
    }

    @Override
    public <T> void provide(Class<T> type, T service) {
        requireInstalling(type.getName());
        components.provide(owner, type, service);
    }

    @Override
    public <T> Optional<T> find(Class<T> type) {
        return components.find(type);
    }

    @Override
    public <T> T require(Class<T> type) {
        return find(type)
                .orElseThrow(() -> new IllegalStateException(owner + " requires " + type.getName()
                        + ", and no component before it provides that; list the provider first in"
                        + " META-INF/services/spindle.app.Extension"));
    }

    private BufferedOutput line(String name, Pin pin) {
        OutputPin output = core.peripherals().output(pin);
        BufferedOutput line = new BufferedOutput(
                output, components.io().queue(declared(name), pin.key(), output, () -> true), core.clock());
        components.io().add(line::step);
        return line;
    }

    private <D> Device<D> device(String name, String place, D device) {
        return components.io().queue(declared(name), place, device, () -> enabled);
    }

    private <T> void hear(Consumer<T> listener, T news) {
        components.guarded("a listener of " + owner, () -> listener.accept(news));
    }

    private <T> T read(Supplier<T> source, T invalid) {
        try {
            return enabled ? source.get() : invalid;
        } catch (RuntimeException e) {
            return invalid;
        }
    }

    private void switchLoadsOff() {
        loads.forEach(load -> load.set(false));
    }

    private String declared(String name) {
        if (!name.matches("[a-z][a-z0-9_.-]{0,63}")) {
            throw new IllegalArgumentException("\"" + name
                    + "\" must be up to 64 lower-case letters, digits, _, - and dots, and begin with a letter");
        }
        requireInstalling(name);
        return name;
    }

    private void requireInstalling(String name) {
        if (!components.installing()) {
            throw new IllegalStateException(name + " comes too late; declare it in install");
        }
    }
}
