package spindle.flatsat.internal.physics;

import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/** The light from the whole lit Earth in view, summed over patches of ground whose albedo varies from place to place. */
final class CloudyEarth {
    private static final int RINGS = 8;
    private static final int SECTORS = 18;

    private final Imperfections.Cells sizes;
    /* Cloud systems from 1,000 to 8,000 km across. */
    private final RandomField clouds;
    private final double[] light = new double[3 * RINGS * SECTORS];
    private int patches;

    CloudyEarth(Imperfections.Cells sizes, SplittableRandom random) {
        this.sizes = sizes;
        clouds = new RandomField(random, 6, 5, 40);
    }

    /** Works the patches out for a place in orbit. All vectors are in TEME. */
    void lookFrom(Vector3D positionM, Vector3D sun, Quaternion earth) {
        Vector3D from = positionM.scalarMultiply(1 / Orbit.EARTH_RADIUS_M);
        Vector3D up = from.normalize();
        Vector3D one = up.orthogonal();
        Vector3D two = up.crossProduct(one);
        double horizonRad = FastMath.acos(Math.min(1, 1 / from.getNorm()));
        patches = 0;
        for (int ring = 0; ring < RINGS; ring++) {
            /* The near ground gives most of the light, so its rings are the narrowest. */
            double inner = horizonRad * ring * ring / (RINGS * RINGS);
            double outer = horizonRad * (ring + 1) * (ring + 1) / (RINGS * RINGS);
            double area = 2 * Math.PI / SECTORS * (FastMath.cos(inner) - FastMath.cos(outer));
            SinCos away = FastMath.sinCos((inner + outer) / 2);
            for (int sector = 0; sector < SECTORS; sector++) {
                SinCos around = FastMath.sinCos(2 * Math.PI * (sector + 0.5 * ring) / SECTORS);
                Vector3D ground = up.scalarMultiply(away.cos())
                        .add(away.sin() * around.cos(), one)
                        .add(away.sin() * around.sin(), two);
                addPatch(ground, area * ground.dotProduct(sun), ground.subtract(from), earth);
            }
        }
    }

    /** Returns the light on a cell, as a share of full Sun. */
    double on(Vector3D normal) {
        double sum = 0;
        for (int i = 0; i < 3 * patches; i += 3) {
            double part = light[i] * normal.getX() + light[i + 1] * normal.getY() + light[i + 2] * normal.getZ();
            sum += part > 0 ? part : 0;
        }
        return sum;
    }

    private void addPatch(Vector3D ground, double litArea, Vector3D sight, Quaternion earth) {
        if (litArea > 0) {
            double albedo = Math.max(0, Math.min(1, sizes.albedo() + sizes.clouds() * clouds.at(earth.toBody(ground))));
            double scale =
                    albedo / Math.PI * litArea * -sight.dotProduct(ground) / (sight.getNormSq() * sight.getNormSq());
            System.arraycopy(sight.scalarMultiply(scale).toArray(), 0, light, 3 * patches++, 3);
        }
    }
}
