package spindle.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * A record's value as named fields, so that a later program can add some and still read the rest.
 *
 * <pre>
 * name=value and a newline, for each field; both URL-encoded UTF-8
 * </pre>
 */
public final class Fields {
    private final Map<String, String> values = new TreeMap<>();

    /** A line that is not a field is left out. */
    public static Fields of(byte[] bytes) {
        Fields fields = new Fields();
        for (String line : new String(bytes, UTF_8).split("\n", -1)) {
            int equals = line.indexOf('=');
            if (equals > 0 && !line.matches(".*%(?!\\p{XDigit}{2}).*")) {
                fields.put(
                        URLDecoder.decode(line.substring(0, equals), UTF_8),
                        URLDecoder.decode(line.substring(equals + 1), UTF_8));
            }
        }
        return fields;
    }

    public Fields put(String name, Object value) {
        values.put(name, value.toString());
        return this;
    }

    /** Adds some fields, each with a prefix to its name. */
    public Fields putAll(String prefix, Map<String, String> more) {
        more.forEach((name, value) -> values.put(prefix + name, value));
        return this;
    }

    /** Returns the fields whose names have a prefix, without it. */
    public Map<String, String> under(String prefix) {
        Map<String, String> found = new TreeMap<>();
        values.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), value);
            }
        });
        return found;
    }

    public String text(String name, String absent) {
        return values.getOrDefault(name, absent);
    }

    public boolean flag(String name, boolean absent) {
        return Boolean.parseBoolean(text(name, Boolean.toString(absent)));
    }

    public long count(String name, long absent) {
        try {
            return Long.parseLong(text(name, ""));
        } catch (NumberFormatException e) {
            return absent;
        }
    }

    public <E extends Enum<E>> E choice(String name, E absent) {
        return Arrays.stream(absent.getDeclaringClass().getEnumConstants())
                .filter(each -> each.name().equals(text(name, "")))
                .findFirst()
                .orElse(absent);
    }

    public byte[] bytes() {
        StringBuilder text = new StringBuilder();
        values.forEach((name, value) -> text.append(URLEncoder.encode(name, UTF_8))
                .append('=')
                .append(URLEncoder.encode(value, UTF_8))
                .append('\n'));
        return text.toString().getBytes(UTF_8);
    }
}
