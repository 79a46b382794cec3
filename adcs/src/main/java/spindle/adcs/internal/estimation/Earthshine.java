package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import spindle.adcs.Surroundings;
import spindle.adcs.internal.orbit.Earth;

/**
 * The sunlight that an Earth of even albedo reflects to the spacecraft, as a share of direct sunlight.
 *
 * <p>The Earth in view is cut into rings and sectors. Each patch is a matt surface, whose radiance is the albedo times
 * the cosine of the Sun's angle from its zenith, over pi.
 */
final class Earthshine {
    private static final double ALBEDO = 0.3;
    private static final int RINGS = 5;
    private static final int SECTORS = 16;
    /* The patches are worked out again when the spacecraft has moved this far. */
    private static final double STALE_M = 7000;

    private final double[] x = new double[RINGS * SECTORS];
    private final double[] y = new double[x.length];
    private final double[] z = new double[x.length];
    private Vector3D total = Vector3D.ZERO;
    private Vector3D positionM = Vector3D.NaN;

    void moveTo(Surroundings around) {
        if (around.positionM().distanceSq(positionM) < STALE_M * STALE_M) {
            return;
        }
        positionM = around.positionM();
        Vector3D up = positionM.normalize();
        Vector3D across = up.crossProduct(around.velocityMPerSec()).normalize();
        Vector3D ahead = across.crossProduct(up);
        double radii = Math.max(1, positionM.getNorm() / Earth.RADIUS_M);
        double limbRad = FastMath.asin(1 / radii);
        total = Vector3D.ZERO;
        for (int ring = 0; ring < RINGS; ring++) {
            SinCos nadir = FastMath.sinCos(limbRad * (ring + 0.5) / RINGS);
            double steradians = 2
                    * Math.PI
                    / SECTORS
                    * (FastMath.cos(limbRad * ring / RINGS) - FastMath.cos(limbRad * (ring + 1) / RINGS));
            double range = radii * nadir.cos() - Math.sqrt(1 - radii * radii * nadir.sin() * nadir.sin());
            for (int sector = 0; sector < SECTORS; sector++) {
                SinCos turn = FastMath.sinCos(2 * Math.PI * (sector + 0.5 * (ring % 2)) / SECTORS);
                Vector3D sight = new Vector3D(
                        -nadir.cos(), up, nadir.sin() * turn.cos(), ahead, nadir.sin() * turn.sin(), across);
                double lit = Math.max(0, new Vector3D(radii, up, range, sight).dotProduct(around.sun()));
                Vector3D light = sight.scalarMultiply(ALBEDO / Math.PI * lit * steradians);
                int patch = ring * SECTORS + sector;
                x[patch] = light.getX();
                y[patch] = light.getY();
                z[patch] = light.getZ();
                total = total.add(light);
            }
        }
    }

    /** Returns the sum of the light of all patches, as a vector toward them. */
    Vector3D total() {
        return total;
    }

    /** Returns the same for the patches in front of a cell. Its product with the normal is the cell's output. */
    Vector3D before(Vector3D normal) {
        double sumX = 0;
        double sumY = 0;
        double sumZ = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] * normal.getX() + y[i] * normal.getY() + z[i] * normal.getZ() > 0) {
                sumX += x[i];
                sumY += y[i];
                sumZ += z[i];
            }
        }
        return new Vector3D(sumX, sumY, sumZ);
    }
}
