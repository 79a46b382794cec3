package spindle.telemetry.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened.
 *
 * @param data numbers, flags and texts by name, in the order declared
 */
public record Event(Stamp stamp, Severity severity, String name, Map<String, @Nullable Object> data) {}
