package spindle.adcs;

import java.time.Instant;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.internal.orbit.Earth;
import spindle.adcs.internal.orbit.GnssOrbit;
import spindle.adcs.internal.orbit.OrbitState;
import spindle.adcs.internal.orbit.Sun;

/** Works out the surroundings from GNSS fixes or a TLE. A recent fix goes before the TLE, and the TLE before an old fix. */
public final class Ephemeris {
    /** Where the orbit comes from. */
    public enum Source {
        NONE,
        GNSS,
        TLE
    }

    private static final double RECENT_SECONDS = 3 * 3600;

    private final GnssOrbit gnss = new GnssOrbit();
    private FieldModel field;
    private @Nullable Tle tle;
    private Source source = Source.NONE;
    private double ageSeconds = Double.NaN;

    public Ephemeris(FieldModel field) {
        this.field = field;
    }

    public void useField(FieldModel model) {
        field = model;
    }

    /** Null forgets the TLE. */
    public void useTle(@Nullable Tle elements) {
        tle = elements;
    }

    /**
     * Takes a fix in TEME, and returns whether it was believed. One that is in no orbit about the Earth is not.
     *
     * @param velocityMPerSec NaN if the receiver gives none; it is then found from successive fixes
     */
    public boolean fix(Instant utc, Vector3D positionM, Vector3D velocityMPerSec) {
        return gnss.fix(Earth.seconds(utc), positionM, velocityMPerSec);
    }

    /** The same for a fix in Earth-fixed axes. */
    public boolean earthFixedFix(Instant utc, Vector3D positionM, Vector3D velocityMPerSec) {
        double angle = Earth.angleRad(Earth.seconds(utc));
        Vector3D carried = new Vector3D(0, 0, Earth.RATE_RAD_PER_SEC).crossProduct(positionM);
        return fix(utc, Earth.turned(positionM, angle), Earth.turned(velocityMPerSec.add(carried), angle));
    }

    /** Returns the surroundings at a time, if an orbit is known for it. */
    public Optional<Surroundings> at(Instant utc) {
        double seconds = Earth.seconds(utc);
        OrbitState state = null;
        if (tle != null && !(gnss.ageSeconds(seconds) < RECENT_SECONDS)) {
            state = tle.at(seconds);
            source = Source.TLE;
            ageSeconds = Math.abs(seconds - Earth.seconds(tle.epoch()));
        }
        if (state == null) {
            state = gnss.at(seconds);
            source = state == null ? Source.NONE : Source.GNSS;
            ageSeconds = state == null ? Double.NaN : gnss.ageSeconds(seconds);
        }
        if (state == null) {
            return Optional.empty();
        }
        double angle = Earth.angleRad(seconds);
        Vector3D position = state.positionM();
        Vector3D sun = Sun.direction(seconds);
        Vector3D fieldT = Earth.turned(field.fieldT(utc, Earth.turned(position, -angle)), angle);
        return Optional.of(
                new Surroundings(position, state.velocityMPerSec(), sun, Earth.shades(position, sun), fieldT, angle));
    }

    /** Returns what the last {@link #at} rested on. */
    public Source source() {
        return source;
    }

    /** Returns how far the last {@link #at} was from its fix, or from its TLE's epoch. */
    public double ageSeconds() {
        return ageSeconds;
    }
}
