package spindle.adcs.internal.orbit;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/** The Sun's apparent direction, to 0.01 degrees, after Meeus's Astronomical Algorithms, chapter 25. */
public final class Sun {
    private static final double ABERRATION_DEG = 0.00569;

    private Sun() {}

    public static Vector3D direction(double seconds) {
        double centuries = seconds / (86_400.0 * 36_525);
        SinCos anomaly = FastMath.sinCos(Math.toRadians(357.52911 + 35_999.05029 * centuries));
        double centre = (1.914602 - 0.004817 * centuries + 2 * 0.019993 * anomaly.cos()) * anomaly.sin();
        SinCos longitude =
                FastMath.sinCos(Math.toRadians(280.46646 + 36_000.76983 * centuries + centre - ABERRATION_DEG));
        SinCos obliquity = FastMath.sinCos(Math.toRadians(23.439291 - 0.0130042 * centuries));
        return new Vector3D(longitude.cos(), obliquity.cos() * longitude.sin(), obliquity.sin() * longitude.sin());
    }
}
