package spindle.telemetry.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every channel, event, command and parameter, each declared once by the task that serves it. */
public final class Dictionary {
    private final Supplier<Stamp> clock;
    private final Consumer<Event> sink;
    private final Set<String> names = new HashSet<>();
    private final List<Supplier<? extends @Nullable Object>> sources = new ArrayList<>();
    private final List<EventType> events = new ArrayList<>();
    private final List<CommandType> commands = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final List<Limit> limits = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<String, Supplier<? extends @Nullable Object>> readers = new HashMap<>();
    private final Map<Pattern, int[]> matched = new HashMap<>();
    private List<Channel> channels = List.of();

    public Dictionary(Supplier<Stamp> clock, Consumer<Event> sink) {
        this.clock = clock;
        this.sink = sink;
    }

    /** Declares a measured or computed number. NaN and the infinities go down as invalid. */
    public void real(String name, String unit, String description, DoubleSupplier source) {
        add(new Channel(name, Channel.Type.FLOAT64, unit, description), () -> {
            double value = source.getAsDouble();
            return Double.isFinite(value) ? value : null;
        });
    }

    public void count(String name, String description, LongSupplier source) {
        add(new Channel(name, Channel.Type.INT64, "", description), source::getAsLong);
    }

    public void flag(String name, String description, BooleanSupplier source) {
        add(new Channel(name, Channel.Type.BOOLEAN, "", description), source::getAsBoolean);
    }

    /** Declares a short text, such as the name of a state. Null goes down as invalid. */
    public void text(String name, String description, Supplier<@Nullable String> source) {
        add(new Channel(name, Channel.Type.TEXT, "", description), source);
    }

    public EventType event(String name, Severity severity, String description, String... fields) {
        claim("event " + name);
        EventType type = new EventType(name, severity, description, List.of(fields), clock, sink);
        events.add(type);
        return type;
    }

    /** Declares a command that is done when its handler returns. */
    public void command(String name, List<Argument> arguments, String description, CommandType.Handler handler) {
        longCommand(name, arguments, description, (values, ending) -> ending.end(true, handler.run(values)));
    }

    /** Declares a command that ends later. */
    public void longCommand(String name, List<Argument> arguments, String description, CommandType.Starter starter) {
        claim("command " + name);
        commands.add(new CommandType(name, List.copyOf(arguments), description, false, false, starter));
    }

    /** Marks declared commands as ones that must be armed first. */
    public void hazardous(String... marked) {
        for (String name : marked) {
            mark(name, true, false);
        }
    }

    /** Marks a declared command whose arguments are secret or bulky. */
    public void quiet(String name) {
        mark(name, false, true);
    }

    public void group(Group group) {
        claim("group " + group.name());
        groups.add(group);
    }

    public void limit(Limit limit) {
        limits.add(limit);
    }

    public void parameter(Parameter parameter) {
        parameters.add(parameter);
    }

    public List<Group> groups() {
        return Collections.unmodifiableList(groups);
    }

    public List<Limit> limits() {
        return Collections.unmodifiableList(limits);
    }

    public List<Parameter> parameters() {
        return Collections.unmodifiableList(parameters);
    }

    /** Returns the channels whose names fit a pattern. */
    public List<Channel> channels(Pattern group) {
        return Arrays.stream(members(group)).mapToObj(channels::get).toList();
    }

    /** Returns what reads one channel. */
    public Optional<Supplier<? extends @Nullable Object>> reader(String name) {
        return Optional.ofNullable(readers.get(name));
    }

    /** Returns a channel's value as a number: 0 or 1 for a flag, and NaN for a text or an invalid value. */
    public static double number(@Nullable Object value) {
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public List<Channel> channels() {
        return channels;
    }

    public List<EventType> events() {
        return Collections.unmodifiableList(events);
    }

    public List<CommandType> commands() {
        return Collections.unmodifiableList(commands);
    }

    public Stamp now() {
        return clock.get();
    }

    /** Reads every channel. */
    public Sample sample(@Nullable Instant utc) {
        List<@Nullable Object> values = new ArrayList<>(sources.size());
        for (Supplier<? extends @Nullable Object> source : sources) {
            values.add(source.get());
        }
        return new Sample(clock.get(), utc, channels, Collections.unmodifiableList(values));
    }

    /** Reads the channels whose names fit a pattern. The same pattern object is matched only once. */
    public Sample sample(@Nullable Instant utc, Pattern group) {
        int[] members = members(group);
        List<Channel> some = new ArrayList<>(members.length);
        List<@Nullable Object> values = new ArrayList<>(members.length);
        for (int member : members) {
            some.add(channels.get(member));
            values.add(sources.get(member).get());
        }
        return new Sample(clock.get(), utc, Collections.unmodifiableList(some), Collections.unmodifiableList(values));
    }

    private void add(Channel channel, Supplier<? extends @Nullable Object> source) {
        claim("channel " + channel.name());
        List<Channel> more = new ArrayList<>(channels);
        more.add(channel);
        channels = List.copyOf(more);
        sources.add(source);
        readers.put(channel.name(), source);
        matched.clear();
    }

    private int[] members(Pattern group) {
        return matched.computeIfAbsent(
                group,
                key -> IntStream.range(0, channels.size())
                        .filter(i -> key.matcher(channels.get(i).name()).matches())
                        .toArray());
    }

    private void mark(String name, boolean hazardous, boolean quiet) {
        CommandType plain = commands.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        commands.set(
                commands.indexOf(plain),
                new CommandType(
                        name,
                        plain.arguments(),
                        plain.description(),
                        hazardous || plain.hazardous(),
                        quiet || plain.quiet(),
                        plain.starter()));
    }

    private void claim(String name) {
        if (!names.add(name)) {
            throw new IllegalArgumentException(name + " is declared twice");
        }
    }
}
