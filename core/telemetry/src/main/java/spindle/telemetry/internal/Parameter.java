package spindle.telemetry.internal;

import org.jspecify.annotations.Nullable;

/**
 * A setting that the ground can change.
 *
 * @param value as TOML, at this start
 * @param configured its value with no override from the ground, or null if it then has none
 * @param kind what it may be, in words
 * @param restart whether a change waits for the next start
 */
public record Parameter(String name, String value, @Nullable String configured, String kind, boolean restart) {}
