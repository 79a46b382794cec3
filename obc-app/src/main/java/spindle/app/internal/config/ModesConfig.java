package spindle.app.internal.config;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import spindle.modes.internal.Action;
import spindle.modes.internal.Condition;
import spindle.modes.internal.ConditionText;
import spindle.modes.internal.Hook;
import spindle.modes.internal.ModeRow;
import spindle.modes.internal.ModeSpec;
import spindle.modes.internal.PayloadTable;
import spindle.settings.internal.Section;
import spindle.settings.internal.Spelling;

/** Reads the payload table: the built-in modes with what the configuration changes in them, and the user's own. */
final class ModesConfig {
    private static final Pattern NAME = Pattern.compile("[A-Z][A-Z0-9_]{0,31}");
    private static final int MOST = 32;
    private static final double LONGEST_SECONDS = 366 * 86_400;

    private ModesConfig() {}

    static List<ModeRow> read(Section payload) {
        Section modes = payload.table("modes");
        Map<String, ModeSpec> defaults = new LinkedHashMap<>();
        PayloadTable.specs().forEach(spec -> defaults.put(spec.name(), spec));
        int builtIn = defaults.size();
        for (Section table : payload.namedTables("modes")) {
            String name = table.name().toUpperCase(Locale.ROOT);
            if (!NAME.matcher(name).matches() || name.equals(PayloadTable.CURRENT_MODE) || defaults.size() == MOST) {
                modes.fault(table.name(), "cannot be a mode; name up to " + MOST + " with capitals, digits and _");
            } else if (!defaults.containsKey(name) && !table.has("id")) {
                modes.fault(
                        table.name(),
                        Spelling.nearest(name, defaults.keySet())
                                .map(near -> "is not a mode; did you mean \"" + near + "\"? A new mode needs an id")
                                .orElse("is a new mode, and needs an id"));
            } else {
                defaults.putIfAbsent(
                        name,
                        new ModeSpec(
                                name,
                                0,
                                Action.NONE,
                                "",
                                List.of("timer: SUCCESS"),
                                Map.of(),
                                60,
                                1,
                                false,
                                PayloadTable.IDLE,
                                PayloadTable.IDLE,
                                List.of(),
                                Map.of()));
            }
        }
        Map<String, String> names = new LinkedHashMap<>();
        defaults.keySet().forEach(name -> names.put(name, name));
        Set<Integer> ids = new HashSet<>(Set.of(PayloadTable.CURRENT_MODE_ID));
        List<ModeRow> rows = new ArrayList<>();
        for (ModeSpec usual : defaults.values()) {
            Section table = modes.table(usual.name());
            int id = rows.size() < builtIn ? usual.id() : (int) table.integer("id", 0, 255);
            if (!ids.add(id) && table.sound("id")) {
                table.fault("id", "is taken; the built-in modes have 0 to 10");
            }
            rows.add(row(table, usual, id, names));
        }
        return List.copyOf(rows);
    }

    private static ModeRow row(Section table, ModeSpec usual, int id, Map<String, String> names) {
        Map<Hook, List<String>> hooks = new EnumMap<>(Hook.class);
        for (Hook hook : Hook.values()) {
            hooks.put(
                    hook,
                    table.texts(
                            hook.name().toLowerCase(Locale.ROOT), usual.hooks().getOrDefault(hook, List.of())));
        }
        String next = table.choice("next", names, usual.next());
        if (usual.name().equals(PayloadTable.IDLE)) {
            return ModeRow.of(new ModeSpec(
                    usual.name(), id, Action.NONE, "", List.of(), Map.of(), 0, 1, false, next, next, List.of(), hooks));
        }
        Map<String, Double> limits = new LinkedHashMap<>();
        usual.limits().forEach((name, value) -> limits.put(name, table.number(name, -1e9, 1e9, value)));
        ToDoubleFunction<String> limit = name -> limits.computeIfAbsent(name, key -> table.number(key, -1e9, 1e9));
        String entryText = table.text("entry", usual.entry());
        List<String> exitTexts = table.texts("exits", usual.exits());
        List<Condition> entry = parsed(table, "entry", () -> ConditionText.terms(entryText, limit));
        List<ModeRow.Exit> exits = parsed(
                table,
                "exits",
                () -> exitTexts.stream()
                        .map(text -> ConditionText.exit(text, limit))
                        .toList());
        if (!entry.stream().allMatch(Condition.Threshold.class::isInstance)) {
            table.fault("entry", "can only compare quantities with limits");
        }
        long prescaler = table.integer("prescaler", 1, 86_400, usual.prescaler());
        List<String> fallbacks = table.texts("fallbacks", usual.fallbacks()).stream()
                .map(name -> name.toUpperCase(Locale.ROOT))
                .toList();
        if (!names.keySet().containsAll(fallbacks) || fallbacks.contains(PayloadTable.IDLE)) {
            table.fault("fallbacks", "must name modes other than IDLE; there are " + String.join(", ", names.keySet()));
        }
        ModeSpec spec = new ModeSpec(
                usual.name(),
                id,
                table.choice("action", usual.action()),
                entryText,
                exitTexts,
                limits,
                table.number("timer_s", 0, Math.floor(LONGEST_SECONDS / (double) prescaler), usual.timerSeconds()),
                prescaler,
                table.flag("keeps_time", usual.keepsTime()),
                next,
                table.choice("failure", names, usual.failure()),
                fallbacks,
                hooks);
        return new ModeRow(spec, entry, exits);
    }

    private static <T> List<T> parsed(Section table, String key, Supplier<List<T>> parse) {
        try {
            return parse.get();
        } catch (IllegalArgumentException e) {
            table.fault(key, "is refused: " + e.getMessage());
            return List.of();
        }
    }
}
