package spindle.telemetry.internal;

/** How much an event matters. */
public enum Severity {
    INFO(0),
    WARNING(1),
    ERROR(2);

    private final int code;

    Severity(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }
}
