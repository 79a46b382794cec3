package spindle.modes.internal;

/** When a mode runs some commands of its own. */
public enum Hook {
    ON_ENTRY(0),
    ON_EXIT(0),
    EVERY_200MS(200),
    EVERY_1S(1000),
    EVERY_1MIN(60_000);

    final long periodNanos;

    Hook(long periodMillis) {
        periodNanos = periodMillis * 1_000_000;
    }
}
