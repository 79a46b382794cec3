package spindle.modes.internal;

/** A measurement that modes start or end on. */
public enum Quantity {
    BATTERY("battery", "V"),
    TEMPERATURE("payload temperature", "C"),
    RATE("mean rate", "deg/s"),
    FIELD("magnetic field", "T"),
    LOG("experiment log", "%");

    private final String words;
    private final String unit;

    Quantity(String words, String unit) {
        this.words = words;
        this.unit = unit;
    }

    String words() {
        return words;
    }

    String unit() {
        return unit;
    }
}
