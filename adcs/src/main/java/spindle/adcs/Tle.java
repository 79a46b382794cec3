package spindle.adcs;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import spindle.adcs.internal.orbit.Earth;
import spindle.adcs.internal.orbit.OrbitState;
import spindle.adcs.internal.orbit.Sgp4;
import spindle.adcs.internal.orbit.TleText;

/** A two-line element set, propagated by Orekit's SGP4. The first one to be made loads Orekit, which takes a while. */
public final class Tle {
    private final TleText text;
    private final Sgp4 propagator;

    private Tle(TleText text) {
        this.text = text;
        propagator = new Sgp4(text);
    }

    /**
     * Reads two lines, or three with a name. Spaces and line breaks may have been changed or merged.
     *
     * @throws IllegalArgumentException if a line is incomplete, a checksum is wrong, or there is no such orbit
     */
    public static Tle parse(String text) {
        return new Tle(TleText.parse(text));
    }

    public Instant epoch() {
        return text.epoch();
    }

    /** Returns the two lines, in their standard columns. */
    @Override
    public String toString() {
        return text.first() + "\n" + text.second();
    }

    @Nullable
    OrbitState at(double seconds) {
        return propagator.after(seconds - Earth.seconds(text.epoch()));
    }
}
