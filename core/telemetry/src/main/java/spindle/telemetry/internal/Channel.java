package spindle.telemetry.internal;

/**
 * One named value in telemetry.
 *
 * @param unit empty for a pure number, a flag or a text
 */
public record Channel(String name, Type type, String unit, String description) {
    /** How a value is held in a sample: as a Double, Long, Boolean or String. */
    public enum Type {
        FLOAT64,
        INT64,
        BOOLEAN,
        TEXT
    }
}
