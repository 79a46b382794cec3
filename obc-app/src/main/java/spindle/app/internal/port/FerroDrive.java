package spindle.app.internal.port;

import org.jspecify.annotations.Nullable;
import spindle.modes.internal.FerroPattern;

/** The ferrofluid wheel's phases. */
public interface FerroDrive {
    /** Asks for a pattern for the next half second, or with null for none. The rate is the body's, about the wheel's axis. */
    void demand(@Nullable FerroPattern pattern, double rateRadPerSec);

    /** Returns how long it is since a pattern last ran. */
    long idleNanos();
}
