package spindle.app.internal.config;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Inertia;
import spindle.adcs.internal.PointingAxes;
import spindle.settings.internal.Section;

/** Reads the body's inertia and the axes that it points. */
final class BodyConfig {
    static final Inertia REFERENCE = Inertia.of(new Vector3D(0.31, 0.29, 0.17));

    private static final double LARGE_KG_M2 = 100;
    private static final double LEAST_SINE = 0.1;

    private BodyConfig() {}

    static Inertia inertia(Section spacecraft) {
        Inertia inertia;
        try {
            inertia = spacecraft.hasRows("inertia")
                    ? tensor(spacecraft)
                    : Inertia.of(DeviceConfig.positive(spacecraft, "inertia", 0.31, 0.29, 0.17));
        } catch (IllegalArgumentException e) {
            spacecraft.fault("inertia", String.valueOf(e.getMessage()));
            return REFERENCE;
        }
        if (!inertia.possible()) {
            spacecraft.fault(
                    "inertia",
                    String.format(
                            Locale.ROOT,
                            "is impossible: its principal moments are %.4g, %.4g and %.4g, and no body has one that"
                                    + " is greater than the sum of the other two",
                            inertia.least(),
                            inertia.middle(),
                            inertia.greatest()));
        } else if (inertia.greatest() > LARGE_KG_M2) {
            spacecraft.warn(
                    "inertia", "is very large for a CubeSat; it is in kg m2, and CAD programs often give kg mm2");
        }
        return inertia;
    }

    static PointingAxes pointing(Section adcs) {
        Vector3D boresight = direction(adcs, "boresight", PointingAxes.USUAL.boresight());
        Vector3D forward = Math.abs(boresight.getX()) < 0.9 ? Vector3D.PLUS_I : Vector3D.PLUS_K;
        Vector3D second = across(adcs, "second_axis", forward, boresight, "adcs.boresight");
        Vector3D sun = direction(adcs, "sun_axis", new Vector3D(0, 0, -1));
        return new PointingAxes(
                boresight,
                second,
                sun,
                adcs.has("sun_second_axis")
                        ? Optional.of(across(adcs, "sun_second_axis", forward, sun, "adcs.sun_axis"))
                        : Optional.empty());
    }

    private static Inertia tensor(Section spacecraft) {
        List<double[]> rows = spacecraft.rows("inertia", 3, List.of());
        if (!spacecraft.sound("inertia")) {
            return REFERENCE;
        } else if (rows.size() != 3) {
            throw new IllegalArgumentException("must be three moments, or the three rows of the tensor");
        }
        return new Inertia(rows.stream().map(Vector3D::new).toList());
    }

    private static Vector3D across(Section adcs, String key, Vector3D fallback, Vector3D first, String firstKey) {
        Vector3D axis = direction(adcs, key, fallback);
        if (axis.crossProduct(first).getNorm() < LEAST_SINE && adcs.sound(key)) {
            adcs.fault(key, "is nearly parallel to " + firstKey + "; give an axis at about a right angle to it");
        }
        return axis;
    }

    private static Vector3D direction(Section adcs, String key, Vector3D fallback) {
        double[] unit = adcs.direction(key, fallback.toArray());
        return adcs.sound(key) ? new Vector3D(unit) : fallback;
    }
}
