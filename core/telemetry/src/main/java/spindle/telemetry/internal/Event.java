package spindle.telemetry.internal;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened.
 *
 * @param data numbers, flags and texts by name, in the order declared
 */
public record Event(Stamp stamp, Severity severity, String name, Map<String, @Nullable Object> data) {
    /** Returns the event as one line. Its data is JSON, so text in it cannot pass for another line. */
    public String line() {
        return String.format(
                Locale.ROOT, "%d:%.3f %s %s %s", stamp.epoch(), stamp.seconds(), severity, name, Json.text(data));
    }
}
