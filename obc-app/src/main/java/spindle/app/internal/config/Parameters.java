package spindle.app.internal.config;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spindle.app.Key;
import spindle.app.Settings;
import spindle.app.internal.runtime.UserValues;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Starts;
import spindle.app.internal.state.Store;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Setting;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Parameter;

/**
 * Configuration keys that the ground has overridden. Each change is checked as the whole configuration is.
 *
 * <p>Three sets are kept: the current one, the one last saved on purpose, and the one last proven by stable running,
 * to which a boot loop rolls back.
 */
public final class Parameters implements UserValues {
    /** Is told of each value that a command changes. A value is TOML, or null if the key has none. */
    public interface Listener {
        void changed(String key, @Nullable String from, @Nullable String to);
    }

    // These name hardware and the way in. A slip in one could not be mended from the ground.
    private static final Pattern FIXED = Pattern.compile(
            "spacecraft\\.id|(mqtt|command|flatsat|deployment|coordination|radio|can|console|update|gpio|pwm)\\..*"
                    + "|.*\\.(driver|port|pin|power|link|i2c|i2c_address|spi|chip_select|device)|.*(_file|_pins?|channels)");

    private static final int MOST = 200;

    private final Configuration base;
    private final Store store;
    private final Saved saved;
    private final Set<String> unfit = new HashSet<>();
    private Map<String, String> current;
    private Map<String, String> kept;
    private Map<String, String> proven;
    private final Configuration atStart;
    private Configuration now;
    private Set<String> rolledBack = Set.of();
    private long changeNanos;
    private Listener listener = (key, from, to) -> {};
    private OptionalLong checksum = OptionalLong.empty();
    // Such a change has not been tried yet, however long this start lasts.
    private boolean awaitsRestart;

    public Parameters(Configuration base, Store store) {
        this.base = base;
        this.store = store;
        saved = store.open("parameters", 1);
        current = saved.fields().under("current.");
        kept = saved.fields().under("saved.");
        proven = saved.fields().under("proven.");
        saved.from(() ->
                new Fields().putAll("current.", current).putAll("saved.", kept).putAll("proven.", proven));
        now = whatFits(current);
        atStart = now;
        changeNanos = store.nanos();
    }

    public boolean settable(String key) {
        return declared(key).map(own -> own.change() != Key.Change.NEVER).orElse(true)
                && !FIXED.matcher(key).matches();
    }

    /** Returns what a user's component says that a key means, or nothing. */
    public String doc(String key) {
        return declared(key).map(UserSettings.Declared::doc).orElse("");
    }

    @Override
    public double number(String name, double fallback) {
        return config().operations().user().getOrDefault(name, fallback);
    }

    @Override
    public <S> Optional<S> settings(Class<S> type) {
        if (!type.isAnnotationPresent(Settings.class) || type.getDeclaringClass() == null) {
            throw new IllegalArgumentException(
                    type.getName() + " must be marked @Settings, and be inside its extension's class");
        }
        return Optional.ofNullable(type.cast(config().extensions().values().get(type)));
    }

    private Optional<UserSettings.Declared> declared(String key) {
        return Optional.ofNullable(base.config().extensions().keys().get(key));
    }

    /** Returns the settings in force. Each change makes a new object. */
    public FlightConfig config() {
        return now.config();
    }

    public Map<String, Setting> settings() {
        return now.settings();
    }

    /** Returns the value that a key has with no override, or null if it then has none. */
    public @Nullable String configured(String key) {
        return value(base, key);
    }

    public void onChange(Listener told) {
        listener = told;
    }

    /** Returns a number by which the ground can tell whether it knows every parameter's value. */
    public long checksum() {
        if (checksum.isEmpty()) {
            Map<String, String> values = new HashMap<>(values(now));
            values.keySet().removeIf(key -> !settable(key));
            checksum = OptionalLong.of(Parameter.checksum(values));
        }
        return checksum.getAsLong();
    }

    public Map<String, String> overrides() {
        return Collections.unmodifiableMap(current);
    }

    /** Sets a key, or with no value gives it back to the configuration. The command is done once that is durable. */
    public void set(String key, Optional<String> value, CommandType.Ending ending) throws CommandRefusal {
        String name = key.toLowerCase(Locale.ROOT);
        Map<String, String> next = new TreeMap<>(current);
        next.keySet().removeAll(unfit);
        boolean removed = next.keySet().removeIf(other -> other.equals(name) || other.startsWith(name + "."))
                || unfit.contains(name);
        if (value.isEmpty() && !removed) {
            throw new CommandRefusal(key + " has not been set");
        }
        value.ifPresent(text -> next.put(name, text));
        if (next.size() > MOST) {
            throw new CommandRefusal("there are " + MOST + " parameters set already; unset some");
        }
        Configuration configuration = checked(next);
        unfit.remove(name);
        unfit.forEach(other -> next.put(other, current.get(other)));
        String when = change(configuration, next, Set.of(name));
        Setting setting = settings().get(name);
        confirm(ending, (setting == null ? key + " is changed" : setting.key() + " = " + setting.value()) + when);
    }

    public void save(CommandType.Ending ending) {
        kept = current;
        confirm(ending, current.size() + " parameters are saved");
    }

    public void revert(CommandType.Ending ending) {
        String when = change(whatFits(kept), kept, Set.of());
        confirm(ending, "the " + kept.size() + " saved parameters are restored" + when);
    }

    /** Counts the current set as proven, if it has been in force for this long. */
    public void proveAfter(Duration stable) {
        if (store.nanos() - changeNanos >= stable.toNanos() && !proven.equals(current) && !awaitsRestart) {
            proven = current;
            saved.changed();
        }
    }

    /** Looks for a boot loop, before any parameter is used. After one, it goes back to the proven set. */
    public void checkForBootLoop(Starts starts) {
        if (starts.shortBefore()
                < Math.min(
                        base.config().survival().shortEpochs(),
                        config().survival().shortEpochs())) {
            return;
        }
        starts.recover(true);
        rolledBack = differing(current, proven);
        if (!rolledBack.isEmpty()) {
            kept = kept.equals(current) ? proven : kept;
            current = proven;
            now = whatFits(current);
            checksum = OptionalLong.empty();
            saved.saveNow();
        }
    }

    /** Returns the keys that a boot loop has changed back in this start. */
    public Set<String> rolledBack() {
        return rolledBack;
    }

    /** Returns the words that say when the change takes effect, unless all of it does so at once. */
    private String change(Configuration configuration, Map<String, String> next, Set<String> named) {
        Set<String> keys = differing(values(now), values(configuration));
        for (String key : keys) {

            listener.changed(key, value(now, key), value(configuration, key));
        }
        awaitsRestart |= keys.stream().map(this::timing).anyMatch(ParameterTiming.NEXT_START::equals);
        named.stream().filter(configuration.settings()::containsKey).forEach(keys::add);
        Map<ParameterTiming, List<String>> byTiming =
                keys.stream().collect(Collectors.groupingBy(this::timing, TreeMap::new, Collectors.toList()));
        boolean alike = byTiming.size() == 1;
        byTiming.remove(ParameterTiming.AT_ONCE);
        now = configuration;
        checksum = OptionalLong.empty();
        current = next;
        changeNanos = store.nanos();
        return byTiming.entrySet().stream()
                .map(each -> ", " + (alike ? "" : String.join(" and ", each.getValue()) + " ")
                        + each.getKey().words())
                .collect(Collectors.joining());
    }

    /** The dictionary is fixed at the start, so what needs a new command word or channel waits for the next one. */
    public ParameterTiming timing(String key) {
        if (declared(key).filter(own -> own.change() == Key.Change.AT_ONCE).isPresent()) {
            return ParameterTiming.AT_ONCE;
        }
        boolean inDictionary = key.startsWith("payload.modes.")
                ? atStart.settings().containsKey(key.substring(0, key.lastIndexOf('.')) + ".next")
                : !key.equals("battery.shunt_ohm") || atStart.settings().containsKey(key);
        return inDictionary ? ParameterTiming.of(key) : ParameterTiming.NEXT_START;
    }

    private void confirm(CommandType.Ending ending, String words) {
        saved.changed(problem -> ending.end(
                problem.isEmpty(),
                words
                        + problem.map(why -> "; but that is not on the disk yet: " + why)
                                .orElse("")));
    }

    private Configuration checked(Map<String, String> overrides) throws CommandRefusal {
        Configuration next;
        try {
            next = base.with(overrides);
        } catch (InvalidFileException e) {
            throw new CommandRefusal(e.faults().get(0).replaceFirst("^--set: ", ""));
        }
        for (String key : differing(base.settings(), next.settings())) {
            if (!settable(key)) {
                throw new CommandRefusal(key + " is not a parameter; it can be changed only in the configuration");
            }
        }
        return next;
    }

    /** What was stored under another configuration may not fit this one. It stays stored, and is not used. */
    private Configuration whatFits(Map<String, String> overrides) {
        unfit.clear();
        try {
            return checked(overrides);
        } catch (CommandRefusal notAll) {
            Configuration fitting = base;
            Map<String, String> some = new TreeMap<>();
            for (Map.Entry<String, String> entry : overrides.entrySet()) {
                some.put(entry.getKey(), entry.getValue());
                try {
                    fitting = checked(some);
                } catch (CommandRefusal e) {
                    some.remove(entry.getKey());
                    unfit.add(entry.getKey());
                    store.report("a stored parameter is not used until it is set or unset: " + e.getMessage());
                }
            }
            return fitting;
        }
    }

    private static @Nullable String value(Configuration configuration, String key) {
        Setting setting = configuration.settings().get(key);
        return setting == null ? null : setting.value();
    }

    /** A setting's key is spelled as it was last written, so only the values can be compared. */
    private static Map<String, String> values(Configuration configuration) {
        return configuration.settings().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, each -> each.getValue().value()));
    }

    private static Set<String> differing(Map<String, ?> a, Map<String, ?> b) {
        Set<String> keys = new TreeSet<>(a.keySet());
        keys.addAll(b.keySet());
        keys.removeIf(key -> Objects.equals(a.get(key), b.get(key)));
        return keys;
    }
}
