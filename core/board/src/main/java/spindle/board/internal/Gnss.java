package spindle.board.internal;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;

/** A navigation receiver. */
@FunctionalInterface
public interface Gnss {
    /** The axes of a fix. */
    enum Frame {
        TEME,
        EARTH_FIXED
    }

    /** Three components, in SI units. */
    record Triple(double x, double y, double z) {}

    /**
     * Where the receiver was at some time.
     *
     * @param velocity empty if the receiver gives none in three axes, as with NMEA
     */
    record Fix(Instant utc, Frame frame, Triple position, Optional<Triple> velocity) {}

    /** Returns the newest fix that has come since the last call. It does not wait for one. */
    Optional<Fix> poll() throws IOException;
}
