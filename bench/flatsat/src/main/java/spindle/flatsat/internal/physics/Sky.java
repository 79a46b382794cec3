package spindle.flatsat.internal.physics;

import java.time.Duration;
import java.time.Instant;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;

/** The Sun and the Earth at one moment, in TEME, by the Astronomical Almanac's low-precision formulas. */
public final class Sky {
    private static final Instant J2000 = Instant.parse("2000-01-01T12:00:00Z");

    private final double days;

    public Sky(Instant utc) {
        days = Duration.between(J2000, utc).toMillis() / 86_400_000.0;
    }

    /** Returns the direction of the Sun, good to 0.01 degrees. */
    public Vector3D sun() {
        double anomaly = Math.toRadians(357.528 + 0.9856003 * days);
        double longitude = Math.toRadians(
                280.460 + 0.9856474 * days + 1.915 * FastMath.sin(anomaly) + 0.020 * FastMath.sin(2 * anomaly));
        double obliquity = Math.toRadians(23.439 - 4e-7 * days);
        double sine = FastMath.sin(longitude);
        return new Vector3D(FastMath.cos(longitude), FastMath.cos(obliquity) * sine, FastMath.sin(obliquity) * sine);
    }

    /** Returns whether a position is in the Earth's shadow, taken as a cylinder. */
    public static boolean eclipsed(Vector3D positionM, Vector3D sun) {
        return positionM.dotProduct(sun) < 0 && positionM.crossProduct(sun).getNorm() < Orbit.EARTH_RADIUS_M;
    }

    /** Returns the Earth's attitude, by Greenwich mean sidereal time. */
    public Quaternion earth() {
        return Quaternion.turn(new Vector3D(0, 0, Math.toRadians((280.46061837 + 360.98564736629 * days) % 360)));
    }
}
