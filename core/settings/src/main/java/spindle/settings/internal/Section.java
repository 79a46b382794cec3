package spindle.settings.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One table's values. A getter that meets a fault records it and returns a stand-in, so that reading goes on and all
 * faults are found in one pass. A getter without a fallback requires its key.
 */
public final class Section extends Keys {
    private static final String MASK = "********";

    Section(Findings findings, String path, String name, @Nullable Node node, Origin origin) {
        super(findings, path, name, node, origin);
    }

    /** Returns a table with nothing in it, from which every default can be read. */
    public static Section empty() {
        return new Section(new Findings(), "", "", null, new Origin("", 0, Path.of("")));
    }

    /** Reads a text, number or flag, as text. */
    public String word(String key) {
        return required(
                key,
                "a single value",
                node -> Optional.ofNullable(node.value)
                        .filter(value -> !(value instanceof List))
                        .map(Section::spelt),
                "");
    }

    /** Reads a date and time, which is UTC unless it has an offset. */
    public Instant instant(String key, Instant fallback) {
        return Instant.parse(optional(
                key,
                "a time from 1980 to 2099, such as 2026-06-01T12:00:00Z",
                node -> Times.utc(spelt(node.value)).map(Instant::toString),
                fallback.toString()));
    }

    public String text(String key) {
        return required(key, "text in quotes", Section::asText, "");
    }

    public String text(String key, String fallback) {
        return optional(key, "text in quotes", Section::asText, fallback);
    }

    /** Reads a text, or a whole number as its digits. */
    public String textOrInteger(String key, String fallback) {
        return optional(
                key,
                "text in quotes, or a whole number",
                node -> asText(node)
                        .or(() -> asInteger(node.value, 0, Long.MAX_VALUE).map(String::valueOf)),
                fallback);
    }

    /** Reads a text that no message or listing may show. */
    public Optional<String> secret(String key) {
        Node node = child(key);
        if (node == null) {
            return Optional.empty();
        }
        resolve(key, MASK);
        Optional<String> text = node.value instanceof String whole ? Optional.of(whole) : asText(node);
        if (text.isEmpty()) {
            fault(key, "must be text in quotes");
        }
        return text;
    }

    /** Reads a list of texts, or a single one. */
    public List<String> texts(String key, List<String> fallback) {
        return optional(
                key,
                "text in quotes, or a list of such texts",
                node -> node.value instanceof List<?> list
                        ? each(
                                list,
                                item -> Optional.of(item)
                                        .filter(String.class::isInstance)
                                        .map(String::valueOf))
                        : asText(node).map(List::of),
                fallback);
    }

    /** Reads a path, which is relative to the file that names it. */
    public Path path(String key) {
        String text = text(key);
        try {
            if (!text.isEmpty()) {
                Path path = originOf(key).folder().resolve(text).toAbsolutePath();
                resolve(key, path.toString());
                return path;
            }
        } catch (InvalidPathException e) {
            fault(key, "is not a path: " + e.getReason());
        }
        if (sound(key)) {
            fault(key, "is empty; give a path");
        }
        return Path.of("");
    }

    public boolean flag(String key) {
        if (!has(key)) {
            lacks(key, "true or false");
        }
        return flag(key, false);
    }

    public boolean flag(String key, boolean fallback) {
        return optional(
                key,
                "true or false",
                node -> Optional.of(Node.fold(spelt(node.value)))
                        .filter(word -> word.equals("true") || word.equals("false"))
                        .map(Boolean::valueOf),
                fallback);
    }

    public long integer(String key, long min, long max) {
        return required(key, whole(min, max), node -> asInteger(node.value, min, max), min);
    }

    public long integer(String key, long min, long max, long fallback) {
        return optional(key, whole(min, max), node -> asInteger(node.value, min, max), fallback);
    }

    /** Reads a byte, which is listed in hex. */
    public int address(String key) {
        int address = required(key, "an address from 0x00 to 0xFF", node -> asInteger(node.value, 0, 0xFF), 0L)
                .intValue();
        resolve(key, new TomlText.Hex(address));
        return address;
    }

    public double number(String key, double min, double max) {
        return required(key, real(min, max), node -> asNumber(node.value, min, max), min);
    }

    public double number(String key, double min, double max, double fallback) {
        return optional(key, real(min, max), node -> asNumber(node.value, min, max), fallback);
    }

    public double[] numbers(String key, int count) {
        return array(required(key, list(count), node -> asRow(node.value, count), Collections.nCopies(count, 0.0)));
    }

    public double[] numbers(String key, int count, double[] fallback) {
        return array(optional(key, list(count), node -> asRow(node.value, count), boxed(fallback)));
    }

    /** Reads three numbers that are not all zero, and scales them to a length of one. */
    public double[] direction(String key) {
        double[] v = numbers(key, 3);
        double largest = Arrays.stream(v).map(Math::abs).max().orElse(0);
        if (largest == 0) {
            if (sound(key)) {
                fault(key, "is zero; give a direction, such as [1, 1, 1]");
            }
            return v;
        }
        double length = Math.sqrt(
                Arrays.stream(v).map(x -> (x / largest) * (x / largest)).sum());
        double[] unit = Arrays.stream(v).map(x -> x / largest / length).toArray();
        resolve(key, boxed(unit));
        return unit;
    }

    /** The same, with a default. */
    public double[] direction(String key, double[] fallback) {
        return has(key) ? direction(key) : numbers(key, 3, fallback);
    }

    /** Returns whether a key holds a list of lists, for one that may also hold a plain list. */
    public boolean hasRows(String key) {
        Node node = child(key);
        return node != null
                && node.value instanceof List<?> list
                && list.stream().anyMatch(List.class::isInstance);
    }

    /** Reads a list of lists of numbers. */
    public List<double[]> rows(String key, int width, List<double[]> fallback) {
        List<List<Double>> rows = optional(
                key,
                "a list in which each item is " + list(width),
                node -> node.value instanceof List<?> list ? each(list, row -> asRow(row, width)) : Optional.empty(),
                fallback.stream().map(Section::boxed).toList());
        return rows.stream().map(Section::array).toList();
    }

    /** Reads one of some names, in any letter case. */
    public <T> T choice(String key, Map<String, T> options) {
        if (!has(key)) {
            lacks(key, "one of " + String.join(", ", options.keySet()));
        }
        return choice(key, options, options.keySet().iterator().next());
    }

    public <T> T choice(String key, Map<String, T> options, String fallback) {
        Node node = child(key);
        String word = node == null ? fallback : node.typed != null ? node.typed : spelt(node.value);
        describe(key, "one of " + String.join(", ", options.keySet()));
        for (Map.Entry<String, T> option : options.entrySet()) {
            if (option.getKey().equalsIgnoreCase(word)) {
                resolve(key, option.getKey());
                return option.getValue();
            }
        }
        String near = Spelling.nearest(word, options.keySet())
                .map(meant -> "; did you mean \"" + meant + "\"?")
                .orElse("");
        fault(key, "must be one of " + String.join(", ", options.keySet()) + ", not " + shown(node) + near);
        return Objects.requireNonNull(options.get(fallback));
    }

    /** Reads the name of an enum's constant, written in lower case. */
    public <E extends Enum<E>> E choice(String key, E fallback) {
        Map<String, E> options = new LinkedHashMap<>();
        for (E each : fallback.getDeclaringClass().getEnumConstants()) {
            options.put(Node.fold(each.name()), each);
        }
        return choice(key, options, Node.fold(fallback.name()));
    }

    private <T> T required(String key, String kind, Function<Node, Optional<T>> convert, T standIn) {
        if (!has(key)) {
            lacks(key, kind);
        }
        return optional(key, kind, convert, standIn);
    }

    private <T> T optional(String key, String kind, Function<Node, Optional<T>> convert, T fallback) {
        Node node = child(key);
        Optional<T> value = node == null ? Optional.of(fallback) : convert.apply(node);
        if (value.isEmpty()) {
            fault(key, "must be " + kind + ", not " + shown(node));
        }
        describe(key, kind);
        resolve(key, value.orElse(fallback));
        return value.orElse(fallback);
    }

    private static String shown(@Nullable Node node) {
        return node == null || node.value == null ? "a table" : TomlText.value(node.value);
    }

    private static String spelt(@Nullable Object value) {
        return value == null ? "" : value.toString().strip();
    }

    private static Optional<String> asText(Node node) {
        return node.value instanceof String text ? Optional.of(text.strip()) : Optional.ofNullable(node.typed);
    }

    private static Optional<Long> asInteger(@Nullable Object value, long min, long max) {
        return Numbers.integer(spelt(value)).stream()
                .filter(n -> n >= min && n <= max)
                .boxed()
                .findFirst();
    }

    private static Optional<Double> asNumber(@Nullable Object value, double min, double max) {
        return Numbers.real(spelt(value)).stream()
                .filter(n -> n >= min && n <= max)
                .boxed()
                .findFirst();
    }

    private static Optional<List<Double>> asRow(@Nullable Object value, int count) {
        return value instanceof List<?> list && list.size() == count
                ? each(list, item -> asNumber(item, -Double.MAX_VALUE, Double.MAX_VALUE))
                : Optional.empty();
    }

    private static <T> Optional<List<T>> each(List<?> list, Function<Object, Optional<T>> convert) {
        List<T> items =
                list.stream().flatMap(item -> convert.apply(item).stream()).toList();
        return items.size() == list.size() ? Optional.of(items) : Optional.empty();
    }

    private static String whole(long min, long max) {
        return "a whole number from " + min + " to " + max;
    }

    private static String real(double min, double max) {
        return "a number from " + Numbers.plain(min) + " to " + Numbers.plain(max);
    }

    private static String list(int count) {
        return "a list of " + count + " numbers";
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
