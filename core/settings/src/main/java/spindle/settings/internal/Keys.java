package spindle.settings.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The bookkeeping of one table: which of its keys were asked for, what they came to, and which are at fault. */
abstract class Keys {
    private final Findings findings;
    private final String path;
    private final String name;
    private final @Nullable Node node;
    private final Origin origin;
    private final Set<String> asked = new LinkedHashSet<>();
    private final Set<String> unsound = new HashSet<>();
    private final Map<String, String> missing = new LinkedHashMap<>();
    private final Map<String, Object> resolved = new LinkedHashMap<>();
    private final Map<String, String> kinds = new HashMap<>();
    private final Map<String, Section> tables = new LinkedHashMap<>();
    private final List<Section> listed = new ArrayList<>();

    Keys(Findings findings, String path, String name, @Nullable Node node, Origin origin) {
        this.findings = findings;
        this.path = path;
        this.name = name;
        this.node = node;
        this.origin = origin;
    }

    /** Returns the table's own name, as it was written. */
    public String name() {
        return name;
    }

    /** Returns whether the table was written at all. */
    public boolean present() {
        return node != null;
    }

    public boolean has(String key) {
        return child(key) != null;
    }

    /** Returns whether anything has read a key or a table. */
    public boolean wasAsked(String key) {
        return asked.contains(Node.fold(key));
    }

    /** Returns the keys that were written, for a table whose keys the user names. */
    public List<String> keys() {
        return node == null
                ? List.of()
                : node.children.values().stream().map(each -> each.name).toList();
    }

    /** Returns whether a key holds a table. */
    public boolean isTable(String key) {
        Node child = child(key);
        return child != null && child.isTable();
    }

    /** Returns a table, which is empty if it was not written. */
    public Section table(String key) {
        return tables.computeIfAbsent(Node.fold(key), folded -> {
            Node child = child(key);
            if (child != null && !child.isTable()) {
                fault(key, "must be a table, such as [" + pathOf(key) + "]");
                child = null;
            }
            String written = child == null ? key : child.name;
            return new Section(findings, pathOf(written), written, child, originOf(key));
        });
    }

    /** Returns the tables that the user has named under a key, as in {@code [wheel.w1]}. */
    public List<Section> namedTables(String key) {
        Section parent = table(key);
        List<Section> named = new ArrayList<>();
        for (String each : parent.keys()) {
            if (parent.isTable(each)) {
                named.add(parent.table(each));
            } else {
                parent.fault(each, "must be in a table with a name, such as [" + pathOf(key) + ".NAME]");
            }
        }
        return named;
    }

    /** Returns the tables written as {@code [[key]]}. A single {@code [key]} counts as one. */
    public List<Section> tableList(String key) {
        Node child = child(key);
        if (child == null) {
            return List.of();
        }
        List<Section> sections = new ArrayList<>();
        for (Object item : child.value instanceof List<?> list ? list : List.of(child)) {
            if (!(item instanceof Node table) || !table.isTable()) {
                fault(key, "must be a list of tables, each headed [[" + pathOf(key) + "]]");
                return List.of();
            }
            sections.add(new Section(findings, pathOf(key), key, table, table.origin));
        }
        listed.addAll(sections);
        return sections;
    }

    /** Reports a fault in words that follow the key's name. */
    public void fault(String key, String words) {
        unsound.add(Node.fold(key));
        findings.fault(originOf(key), pathOf(key) + " " + words);
    }

    public void warn(String key, String words) {
        findings.warn(originOf(key), pathOf(key) + " " + words);
    }

    /** Returns false if what was read for a key is only a stand-in, which further checks should leave alone. */
    public boolean sound(String key) {
        return !unsound.contains(Node.fold(key));
    }

    /** Returns the file and line of a key. */
    public String place(String key) {
        return originOf(key).toString();
    }

    @Nullable
    Node child(String key) {
        asked.add(Node.fold(key));
        return node == null ? null : node.children.get(Node.fold(key));
    }

    void lacks(String key, String kind) {
        unsound.add(Node.fold(key));
        missing.put(Node.fold(key), kind);
    }

    void resolve(String key, Object value) {
        resolved.put(key, value);
    }

    void describe(String key, String kind) {
        kinds.put(key, kind);
    }

    void listSettings(List<Setting> into) {
        resolved.forEach(
                (key, value) -> into.add(new Setting(pathOf(key), TomlText.value(value), kinds.getOrDefault(key, ""))));
        tables.values().forEach(table -> table.listSettings(into));
    }

    Origin originOf(String key) {
        Node child = child(key);
        return child == null ? origin : child.origin;
    }

    Optional<Node> takeWhole() {
        keys().forEach(this::child);
        return Optional.ofNullable(node);
    }

    Map<String, Object> resolved() {
        Map<String, Object> all = new LinkedHashMap<>(resolved);
        for (Section table : tables.values()) {
            Map<String, Object> inner = table.resolved();
            if (!inner.isEmpty()) {
                all.put(table.name(), inner);
            }
        }
        return all;
    }

    void listKeys(List<String> into) {
        asked.forEach(key -> into.add(pathOf(key)));
        tables.values().forEach(table -> table.listKeys(into));
    }

    /** A key that is missing because it was misspelt is reported once, as misspelt. */
    void reportStrangers(List<String> everywhere, boolean reportMissing) {
        Set<String> meant = new HashSet<>(unsound);
        meant.removeAll(missing.keySet());
        for (Node stranger : node == null ? List.<Node>of() : node.children.values()) {
            if (!asked.contains(Node.fold(stranger.name))) {
                Optional<String> near = Spelling.nearest(stranger.name, asked);
                near.ifPresent(meant::add);
                String hint = near.or(() -> elsewhere(stranger.name, everywhere))
                        .map(word -> "did you mean \"" + word + "\"?")
                        .orElseGet(() -> "the keys of this table are " + String.join(", ", new TreeSet<>(asked)));
                findings.fault(stranger.origin, pathOf(stranger.name) + " is not a setting; " + hint);
            }
        }
        missing.forEach((key, kind) -> {
            if (reportMissing && !meant.contains(key)) {
                findings.fault(origin, pathOf(key) + " is missing; give " + kind);
            }
        });
        tables.forEach((key, table) ->
                table.reportStrangers(everywhere, table.present() || (reportMissing && !meant.contains(key))));
        listed.forEach(table -> table.reportStrangers(everywhere, true));
    }

    private static Optional<String> elsewhere(String key, List<String> everywhere) {
        String folded = Node.fold(key);
        return everywhere.stream()
                .filter(other -> other.equals(folded) || other.endsWith("." + folded))
                .findFirst();
    }

    /** Returns a key's whole name, such as {@code wheel.w1.axis}. */
    public String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
