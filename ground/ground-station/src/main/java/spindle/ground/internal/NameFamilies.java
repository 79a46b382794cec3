package spindle.ground.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Groups the rows of a table that differ only in one inner part of their dotted names, such as {@code wheel.w1.speed} and
 * {@code wheel.w2.speed}.
 */
final class NameFamilies {
    /** The rows of a family have the same cells, and each may have its own value. */
    record Row(String name, String value, List<String> cells) {}

    /** Each member's name is the prefix, the member and the suffix. A row that is in no family has only the prefix. */
    record Family(String prefix, String suffix, Map<String, Row> members) {
        Row first() {
            return members.values().iterator().next();
        }
    }

    private record Key(String prefix, String suffix, List<String> cells) {
        String member(Row row) {
            return row.name().substring(prefix.length(), row.name().length() - suffix.length());
        }
    }

    private final List<Family> families = new ArrayList<>();
    private final Map<String, Set<String>> members = new LinkedHashMap<>();

    NameFamilies(List<Row> rows) {
        Map<Key, List<Row>> candidates = new HashMap<>();
        rows.forEach(row -> keys(row)
                .forEach(key ->
                        candidates.computeIfAbsent(key, k -> new ArrayList<>()).add(row)));
        Set<Row> placed = new HashSet<>();
        for (Row row : rows) {
            if (!placed.contains(row)) {
                Family family = keys(row).stream()
                        .map(key -> family(key, candidates.getOrDefault(key, List.of()), placed))
                        .filter(each -> each.members().size() > 1)
                        .max(Comparator.comparingInt(each -> each.members().size()))
                        .orElse(new Family(row.name(), "", Map.of("", row)));
                placed.addAll(family.members().values());
                families.add(family);
                if (family.members().size() > 1) {
                    members.computeIfAbsent(family.prefix(), prefix -> new LinkedHashSet<>())
                            .addAll(family.members().keySet());
                }
            }
        }
    }

    /** Returns every row once, in the order of each family's first row. */
    List<Family> families() {
        return families;
    }

    /** Returns, for each prefix, the members of all the families that have it. */
    Map<String, Set<String>> membersByPrefix() {
        return members;
    }

    private static Family family(Key key, List<Row> rows, Set<Row> placed) {
        Map<String, Row> free = new LinkedHashMap<>();
        rows.stream().filter(row -> !placed.contains(row)).forEach(row -> free.put(key.member(row), row));
        return new Family(key.prefix(), key.suffix(), free);
    }

    private static List<Key> keys(Row row) {
        List<String> parts = Arrays.asList(row.name().split("\\.", -1));
        List<Key> keys = new ArrayList<>();
        for (int i = 1; i < parts.size() - 1; i++) {
            keys.add(new Key(
                    String.join(".", parts.subList(0, i)) + ".",
                    "." + String.join(".", parts.subList(i + 1, parts.size())),
                    row.cells()));
        }
        return keys;
    }
}
