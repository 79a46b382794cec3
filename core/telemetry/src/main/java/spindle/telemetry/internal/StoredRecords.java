package spindle.telemetry.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Records and events as a log holds them: the JSON that goes down, which needs no dictionary to be read. One that is
 * long is deflated (RFC 1950), and is told by its first byte, which is no opening brace.
 */
public final class StoredRecords {
    private static final int WORTH_PACKING = 1024;
    private static final int LONGEST = 1 << 20;

    private StoredRecords() {}

    /** Adds the sequence number to a form, and returns the entry. */
    public static byte[] pack(Map<String, @Nullable Object> form, long sequence) {
        form.put("sequence", sequence);
        byte[] json = Json.bytes(form);
        if (json.length < WORTH_PACKING) {
            return json;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    public static byte[] json(byte[] entry) throws IOException {
        if (entry.length > 0 && entry[0] == '{') {
            return entry;
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(entry))) {
            return in.readNBytes(LONGEST);
        }
    }

    /** Lays a stored record's values out on some channels. Those that it lacks, or has with another type, are invalid. */
    public static Sample sample(byte[] json, List<Channel> channels) throws IOException {
        Map<String, @Nullable Object> form = Json.object(json);
        Map<?, ?> stored = form.get("values") instanceof Map<?, ?> map ? map : Map.of();
        List<@Nullable Object> values = new ArrayList<>();
        for (Channel channel : channels) {
            Object value = stored.get(channel.name());
            boolean fits = switch (channel.type()) {
                case FLOAT64 -> value instanceof Double;
                case INT64 -> value instanceof Long;
                case BOOLEAN -> value instanceof Boolean;
                case TEXT -> value instanceof String;
            };
            values.add(fits ? value : null);
        }
        try {
            return new Sample(
                    stamp(form), form.get("utc") instanceof String utc ? Instant.parse(utc) : null, channels, values);
        } catch (DateTimeParseException e) {
            throw new IOException("the record's UTC is not a valid time", e);
        }
    }

    public static Event event(byte[] json) throws IOException {
        Map<String, @Nullable Object> form = Json.object(json);
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        if (form.get("data") instanceof Map<?, ?> map) {
            map.forEach((name, value) -> data.put(String.valueOf(name), value));
        }
        Severity severity = Arrays.stream(Severity.values())
                .filter(each -> each.name().equals(form.get("severity")))
                .findFirst()
                .orElseThrow(() -> new IOException("the event has no severity"));
        return new Event(stamp(form), severity, String.valueOf(form.get("name")), data);
    }

    private static Stamp stamp(Map<String, @Nullable Object> form) throws IOException {
        if (form.get("epoch") instanceof Long epoch && form.get("seconds") instanceof Number seconds) {
            return new Stamp(epoch, Math.round(seconds.doubleValue() * 1000));
        }
        throw new IOException("the record has no time stamp");
    }
}
