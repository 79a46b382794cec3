package spindle.flatsat.internal.physics;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.models.earth.GeoMagneticField;
import org.orekit.models.earth.GeoMagneticModelParser;
import spindle.adcs.FieldModel;

/**
 * The true field: WMM2025 as Orekit sums it, which shares no code with flight's sum, and a smooth error that turns with
 * the Earth. Outside the model's years it stands still.
 */
final class EarthField {
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
    private static final long DAY_SECONDS = 86_400;

    private final GeoMagneticField base;
    private GeoMagneticField today;
    private long day = Long.MIN_VALUE;

    private final double errorT;
    private final List<RandomField> error;

    /** The error is a root mean square on each axis. */
    EarthField(double errorT, SplittableRandom random) {
        this.errorT = errorT;
        error = Stream.generate(() -> new RandomField(random, 6, 2, 12))
                .limit(3)
                .toList();
        try (InputStream in = requireNonNull(FieldModel.class.getResourceAsStream("WMM2025.COF"))) {
            base = new GeoMagneticModelParser()
                    .parse(new org.orekit.data.DataSource("WMM2025.COF", () -> in))
                    .get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        today = base;
    }

    /** Both vectors are in TEME. */
    Vector3D fieldT(Instant utc, Vector3D positionM) {
        if (day != utc.getEpochSecond() / DAY_SECONDS) {
            day = utc.getEpochSecond() / DAY_SECONDS;
            today = base.transformModel(
                    Math.max(base.validFrom(), Math.min(base.validTo(), 1970 + (double) day / 365.2425)));
        }
        Quaternion earth = new Sky(utc).earth();
        Vector3D fixed = earth.toBody(positionM);
        double axial = Math.sqrt(fixed.getX() * fixed.getX() + fixed.getY() * fixed.getY());
        double latitude = StrictMath.atan2(fixed.getZ(), axial);
        double normal = Orbit.EARTH_RADIUS_M;
        for (int i = 0; i < 3; i++) {
            double sine = StrictMath.sin(latitude);
            normal = Orbit.EARTH_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
            latitude = StrictMath.atan2(fixed.getZ() + ECCENTRICITY_SQUARED * normal * sine, axial);
        }
        double longitude = fixed.getAlpha();
        Vector3D up = new Vector3D(longitude, latitude);
        Vector3D east = new Vector3D(longitude + Math.PI / 2, 0);
        double height = fixed.dotProduct(up) - Orbit.EARTH_RADIUS_M * Orbit.EARTH_RADIUS_M / normal;
        Vector3D local = today.calculateField(latitude, longitude, height).getFieldVector();
        Vector3D off = errorT == 0
                ? Vector3D.ZERO
                : new Vector3D(
                        error.get(0).at(up), error.get(1).at(up), error.get(2).at(up));
        return earth.toInertial(new Vector3D(local.getX(), up.crossProduct(east), local.getY(), east, -local.getZ(), up)
                .add(errorT, off));
    }
}
