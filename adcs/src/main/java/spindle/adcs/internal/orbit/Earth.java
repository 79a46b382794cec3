package spindle.adcs.internal.orbit;

import java.time.Instant;
import java.time.LocalDate;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/** The Earth's figure, gravity and turning. UT1 is taken as UTC, which costs at most 0.004 degrees. */
public final class Earth {
    public static final double RADIUS_M = 6_378_137;
    public static final double MU = 3.986004418e14;
    public static final double RATE_RAD_PER_SEC = 7.292115e-5;

    private static final double J2 = 1.08262668e-3;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;
    private static final long J2000_UNIX_SECONDS = 946_728_000;

    private Earth() {}

    public static double seconds(Instant utc) {
        return (double) (utc.getEpochSecond() - J2000_UNIX_SECONDS) + utc.getNano() / 1e9;
    }

    public static double year(Instant utc) {
        double days = seconds(utc) / 86_400 + 0.5;
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(utc.getEpochSecond(), 86_400));
        return date.getYear() + (date.getDayOfYear() - 1 + days - Math.floor(days)) / date.lengthOfYear();
    }

    /** Returns Greenwich mean sidereal time (IAU 1982), the turn from TEME to Earth-fixed axes. */
    public static double angleRad(double seconds) {
        double days = seconds / 86_400;
        double turns = 0.7790572732783 + 1.00273790935079 * days + 8.08e-16 * days * days;
        return 2 * Math.PI * (turns - Math.floor(turns));
    }

    /** Turns a vector about the pole. */
    public static Vector3D turned(Vector3D v, double angleRad) {
        SinCos by = FastMath.sinCos(angleRad);
        return new Vector3D(
                by.cos() * v.getX() - by.sin() * v.getY(), by.sin() * v.getX() + by.cos() * v.getY(), v.getZ());
    }

    /** Returns a place over the WGS84 ellipsoid, in Earth-fixed axes. */
    public static Vector3D placeM(double latitudeRad, double longitudeRad, double heightM) {
        Vector3D up = new Vector3D(longitudeRad, latitudeRad);
        double normal = RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * up.getZ() * up.getZ());
        return new Vector3D(normal + heightM, up, -ECCENTRICITY_SQUARED * normal * up.getZ(), Vector3D.PLUS_K);
    }

    /** Returns whether the Earth hides the middle of the Sun. */
    public static boolean shades(Vector3D positionM, Vector3D sun) {
        double sunward = positionM.dotProduct(sun);
        return sunward < 0 && positionM.getNormSq() - sunward * sunward < RADIUS_M * RADIUS_M;
    }

    static Vector3D gravity(Vector3D positionM) {
        double squared = positionM.getNormSq();
        double central = -MU / (squared * Math.sqrt(squared));
        double oblate = 1.5 * J2 * RADIUS_M * RADIUS_M / squared;
        double z = positionM.getZ();
        return new Vector3D(
                central * (1 + oblate * (1 - 5 * z * z / squared)),
                positionM,
                central * 2 * oblate * z,
                Vector3D.PLUS_K);
    }
}
