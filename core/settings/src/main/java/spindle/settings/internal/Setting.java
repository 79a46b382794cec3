package spindle.settings.internal;

/**
 * One key as it was read.
 *
 * @param value as TOML
 * @param kind what it may be, in words
 */
public record Setting(String key, String value, String kind) {}
