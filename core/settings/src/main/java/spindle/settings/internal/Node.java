package spindle.settings.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One key as it was written: a table of more keys, or a value. Names are matched in any letter case. */
final class Node {
    final String name;
    final Origin origin;
    final Map<String, Node> children = new LinkedHashMap<>();
    /** Null for a table; otherwise a String, Long, Double, Boolean, date, or list of these and of tables. */
    final @Nullable Object value;
    /** A command line's own spelling of the value, which a key that takes text prefers. */
    final @Nullable String typed;

    Node(String name, Origin origin, @Nullable Object value, @Nullable String typed) {
        this.name = name;
        this.origin = origin;
        this.value = value;
        this.typed = typed;
    }

    static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /** Converts what the parser gave. */
    static Node of(String name, Object parsed, Origin origin, Findings findings) {
        if (!(parsed instanceof TomlTable table)) {
            return new Node(name, origin, value(name, parsed, origin, findings), null);
        }
        Node node = new Node(name, origin, null, null);
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            Origin at = at(origin, table.inputPositionOf(List.of(entry.getKey())));
            Node twin = node.children.put(fold(entry.getKey()), of(entry.getKey(), entry.getValue(), at, findings));
            if (twin != null) {
                findings.fault(
                        at, entry.getKey() + " is given twice; the other is " + twin.name + " at " + twin.origin);
            }
        }
        return node;
    }

    boolean isTable() {
        return value == null;
    }

    /** Returns a tree that can be merged into without changing this one. */
    Node copy() {
        Node copy = new Node(name, origin, value, typed);
        children.forEach((key, child) -> copy.children.put(key, child.copy()));
        return copy;
    }

    /** Lays another table over this one. Tables merge, and any other value replaces. */
    void merge(Node over) {
        over.children.forEach((key, node) -> {
            Node under = children.get(key);
            if (under != null && under.isTable() && node.isTable()) {
                under.merge(node);
            } else {
                children.put(key, node);
            }
        });
    }

    private static Object value(String name, Object parsed, Origin origin, Findings findings) {
        if (parsed instanceof TomlTable) {
            return of(name, parsed, origin, findings);
        }
        if (parsed instanceof TomlArray array) {
            List<Object> items = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                items.add(value(name, array.get(i), at(origin, array.inputPositionOf(i)), findings));
            }
            return items;
        }
        if (parsed instanceof String text && text.indexOf(TextFile.UNREADABLE) >= 0) {
            findings.fault(origin, name + " holds a character that is not UTF-8; save the file as UTF-8");
        }
        return parsed;
    }

    private static Origin at(Origin origin, @Nullable TomlPosition position) {
        return position == null || origin.line() == 0 ? origin : origin.at(position.line());
    }
}
