package spindle.telemetry.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A declared kind of event, and the way to raise one.
 *
 * <p>A storm of one kind must not crowd out the others, so each kind gets a burst of {@value #BURST} and then one a
 * second. The next that passes carries the number held back, as {@code suppressed}.
 */
public final class EventType {
    static final int BURST = 20;
    static final int LONGEST_TEXT = 500;
    private static final long REFILL_MILLIS = 1000;

    private final String name;
    private final Severity severity;
    private final String description;
    private final List<String> fields;
    private final Supplier<Stamp> clock;
    private final Consumer<Event> sink;
    private long paidUntilMillis;
    private long suppressed;

    EventType(
            String name,
            Severity severity,
            String description,
            List<String> fields,
            Supplier<Stamp> clock,
            Consumer<Event> sink) {
        this.name = name;
        this.severity = severity;
        this.description = description;
        this.fields = fields;
        this.clock = clock;
        this.sink = sink;
    }

    public String name() {
        return name;
    }

    public Severity severity() {
        return severity;
    }

    public String description() {
        return description;
    }

    public List<String> fields() {
        return fields;
    }

    /** Raises an event, with one value for each declared field. */
    public void raise(@Nullable Object... values) {
        if (values.length != fields.size()) {
            throw new IllegalArgumentException("event " + name + " takes " + fields);
        }
        Stamp now = clock.get();
        if (paidUntilMillis - now.millis() > (BURST - 1) * REFILL_MILLIS) {
            suppressed++;
            return;
        }
        paidUntilMillis = Math.max(paidUntilMillis, now.millis()) + REFILL_MILLIS;
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            data.put(fields.get(i), plain(values[i]));
        }
        if (suppressed > 0) {
            data.put("suppressed", suppressed);
            suppressed = 0;
        }
        sink.accept(new Event(now, severity, name, Collections.unmodifiableMap(data)));
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof Boolean) {
            return value;
        }
        String text = value.toString();
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, text.offsetByCodePoints(LONGEST_TEXT, -1));
    }
}
