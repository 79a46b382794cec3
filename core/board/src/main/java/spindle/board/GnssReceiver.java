package spindle.board;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;

/** The device of the table {@code [gnss]}. */
public interface GnssReceiver extends Peripheral {
    /** Where the receiver was at some time, in Earth-fixed WGS 84 axes. A velocity that is unknown is NaN. */
    record Fix(Instant utc, double xM, double yM, double zM, double xMPerSec, double yMPerSec, double zMPerSec) {
        /** Makes a fix with no velocity. */
        public Fix(Instant utc, double xM, double yM, double zM) {
            this(utc, xM, yM, zM, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    /** Returns the newest fix that has come since the last call. It must not wait for one. */
    Optional<Fix> poll() throws IOException;
}
