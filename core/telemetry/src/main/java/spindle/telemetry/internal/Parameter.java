package spindle.telemetry.internal;

/**
 * A setting that the ground can change.
 *
 * @param value as TOML, at this start
 * @param kind what it may be, in words
 * @param restart whether a change waits for the next start
 */
public record Parameter(String name, String value, String kind, boolean restart) {}
