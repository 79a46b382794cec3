package spindle.settings.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** Writes nested maps as TOML. */
final class TomlText {
    /** A whole number that reads best in hex. */
    static final class Hex extends Number {
        private static final long serialVersionUID = 1;
        private final int value;

        Hex(int value) {
            this.value = value;
        }

        @Override
        public int intValue() {
            return value;
        }

        @Override
        public long longValue() {
            return value;
        }

        @Override
        public float floatValue() {
            return value;
        }

        @Override
        public double doubleValue() {
            return value;
        }

        @Override
        public String toString() {
            return Integer.toString(value);
        }
    }

    private TomlText() {}

    static String of(Map<String, Object> root) {
        StringBuilder out = new StringBuilder();
        table(out, "", root);
        return out.toString().stripLeading();
    }

    private static void table(StringBuilder out, String path, Map<?, ?> table) {
        if (!path.isEmpty() && !table.values().stream().allMatch(Map.class::isInstance)) {
            out.append("\n[").append(path).append("]\n");
        }
        table.forEach((key, value) -> {
            if (!(value instanceof Map)) {
                out.append(key(key)).append(" = ").append(value(value)).append('\n');
            }
        });
        table.forEach((key, value) -> {
            if (value instanceof Map<?, ?> inner) {
                table(out, path.isEmpty() ? key(key) : path + "." + key(key), inner);
            }
        });
    }

    private static String key(Object key) {
        return Toml.joinKeyPath(List.of(key.toString()));
    }

    /** Returns a value as TOML would have it. */
    static String value(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(TomlText::value).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> key(entry.getKey()) + " = " + value(entry.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        } else if (value instanceof Node) {
            return "a table";
        } else if (value instanceof String text) {
            return "\"" + Toml.tomlEscape(text) + "\"";
        } else if (value instanceof Hex hex) {
            return String.format(Locale.ROOT, "0x%02X", hex.intValue());
        }
        return value instanceof Double real && Math.abs(real) < 1e15 ? Numbers.plain(real) : value.toString();
    }
}
