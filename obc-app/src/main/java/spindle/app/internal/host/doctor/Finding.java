package spindle.app.internal.host.doctor;

/**
 * The result of one check.
 *
 * @param cure empty if there is nothing to cure
 */
public record Finding(Level level, String subject, String what, String cure) {
    /** A failure keeps something configured from working; a warning is a risk. */
    public enum Level {
        OK,
        WARNING,
        FAILED
    }

    static Finding ok(String subject, String what) {
        return new Finding(Level.OK, subject, what, "");
    }

    static Finding warning(String subject, String what, String cure) {
        return new Finding(Level.WARNING, subject, what, cure);
    }

    static Finding failed(String subject, String what, String cure) {
        return new Finding(Level.FAILED, subject, what, cure);
    }
}
