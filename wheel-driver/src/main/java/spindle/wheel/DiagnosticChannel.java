package spindle.wheel;

/** A read-only, unsigned 32-bit number that the DIAGNOSTIC command returns. */
public record DiagnosticChannel(String name, int number, Electronics electronics) {}
