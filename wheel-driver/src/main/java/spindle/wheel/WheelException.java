package spindle.wheel;

import java.io.IOException;

/** A wheel did not do what it was asked. */
public final class WheelException extends IOException {
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Kind {
        SILENT,
        /** The command needs the application, which has not been started. */
        BOOTLOADER,
        /** The wheel sent a NACK. */
        REFUSED,
        /** The wheel answered, but is not in the state that it was told to take. */
        MISMATCH
    }

    private final Kind kind;

    public WheelException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
