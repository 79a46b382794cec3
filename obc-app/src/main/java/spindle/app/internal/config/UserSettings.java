package spindle.app.internal.config;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import spindle.app.Key;
import spindle.app.Pin;
import spindle.app.Settings;
import spindle.app.internal.runtime.Records;
import spindle.settings.internal.Section;

/**
 * The tables that the users' extensions declare with {@link Settings}. They are found from the extensions' classes, so
 * they are checked with the rest of the file, before any extension runs.
 *
 * @param values by type; none for a table that is needed and absent
 * @param keys by whole name, in lower case
 */
public record UserSettings(Map<Class<?>, Object> values, Map<String, Declared> keys, List<PinName> pins) {
    /** What a component says of one key. */
    public record Declared(String doc, Key.Change change) {}

    /** Its key has the annotation's defaults. */
    private record Plain(@Key int key) {}

    private static final Key UNDESCRIBED = Plain.class.getRecordComponents()[0].getAnnotation(Key.class);

    /** Reads them, after every built-in table. */
    static UserSettings read(Section root) {
        UserSettings all = new UserSettings(new HashMap<>(), new HashMap<>(), new ArrayList<>());
        SettingsTypes found = SettingsTypes.find();
        found.types().forEach(type -> all.read(root, type));
        if (!found.complete()) {
            // The start reports the extension. Its table must not keep the spacecraft from starting without it.
            root.keys().stream()
                    .filter(key -> !root.wasAsked(key) && root.isTable(key))
                    .forEach(root::has);
        }
        return all;
    }

    private void read(Section root, Class<?> type) {
        String name = type.getAnnotation(Settings.class).value();
        if (!name.matches("[a-z][a-z0-9_-]{0,31}") || root.wasAsked(name)) {
            root.fault(
                    name,
                    "cannot be the table of " + type.getName()
                            + "; give @Settings a name in lower case that no other table has");
            return;
        }
        Section table = root.table(name);
        List<RecordComponent> components = List.of(type.getRecordComponents());
        if (!table.present()
                && components.stream().anyMatch(each -> declaration(each).fallback().length == 0)) {
            return;
        }
        try {
            List<Object> read =
                    components.stream().map(each -> read(table, each)).toList();
            if (components.stream().allMatch(each -> table.sound(key(each)))) {
                values.put(type, Records.make(type, read));
            }
        } catch (IllegalArgumentException e) {
            root.fault(name, "is refused by " + type.getName() + ": " + e.getMessage());
        }
    }

    private Object read(Section table, RecordComponent component) {
        String key = key(component);
        Key declared = declaration(component);
        Class<?> type = component.getType();
        keys.put(
                table.pathOf(key).toLowerCase(Locale.ROOT),
                new Declared(declared.doc(), type == Pin.class ? Key.Change.NEVER : declared.change()));
        Optional<String> fallback = Stream.of(declared.fallback()).findFirst();
        if (type == Pin.class) {
            PinName pin = PinName.parse(
                    table, key, fallback.map(text -> table.text(key, text)).orElseGet(() -> table.text(key)));
            pins.add(pin);
            return pin;
        }
        Optional<Object> usual = fallback.map(text -> Records.parse(type, text));
        if (type == double.class) {
            return usual.map(value -> table.number(key, declared.min(), declared.max(), (Double) value))
                    .orElseGet(() -> table.number(key, declared.min(), declared.max()));
        } else if (type == int.class || type == long.class) {
            long most = type == int.class ? Integer.MAX_VALUE : Long.MAX_VALUE;
            long min = Math.max(-most, (long) Math.ceil(declared.min()));
            long max = Math.min(most, (long) Math.floor(declared.max()));
            long whole = usual.map(value -> table.integer(key, min, max, ((Number) value).longValue()))
                    .orElseGet(() -> table.integer(key, min, max));
            return Records.parse(type, Long.toString(whole));
        } else if (type == boolean.class) {
            return usual.isPresent() ? table.flag(key, (Boolean) usual.get()) : table.flag(key);
        } else if (type == String.class) {
            return fallback.map(text -> table.text(key, text)).orElseGet(() -> table.text(key));
        } else if (type.isEnum()) {
            Map<String, Object> options = new LinkedHashMap<>();
            Stream.of(type.getEnumConstants())
                    .forEach(each -> options.put(((Enum<?>) each).name().toLowerCase(Locale.ROOT), each));
            return fallback.map(text -> table.choice(key, options, text.toLowerCase(Locale.ROOT)))
                    .orElseGet(() -> table.choice(key, options));
        }
        throw new IllegalArgumentException(component.getName() + " is a " + type.getSimpleName()
                + "; a key is a double, int, long, boolean, String, enum or Pin");
    }

    private static Key declaration(RecordComponent component) {
        return Objects.requireNonNullElse(component.getAnnotation(Key.class), UNDESCRIBED);
    }

    /** Turns {@code targetC} into {@code target_c}, and {@code i2cAddress} into {@code i2c_address}. */
    private static String key(RecordComponent component) {
        return component.getName().replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }
}
