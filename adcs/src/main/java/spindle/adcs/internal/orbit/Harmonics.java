package spindle.adcs.internal.orbit;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Sums a field from its Gauss coefficients, with Schmidt semi-normalised Legendre functions. */
public final class Harmonics {
    private static final double REFERENCE_RADIUS_M = 6_371_200;

    private final int degree;
    /* The two factors of the recursion in n, where a set has g and h; for n = m, the first is that of the step in m. */
    private final double[] factors;

    public Harmonics(int degree) {
        this.degree = degree;
        factors = new double[Coefficients.index(degree + 1, 0)];
        for (int n = 1; n <= degree; n++) {
            for (int m = 0; m < n; m++) {
                double root = Math.sqrt(n * n - m * m);
                factors[Coefficients.index(n, m)] = (2 * n - 1) / root;
                factors[Coefficients.index(n, m) + 1] = Math.sqrt((n - 1) * (n - 1) - m * m) / root;
            }
            factors[Coefficients.index(n, n)] = n == 1 ? 1 : Math.sqrt(1 - 0.5 / n);
        }
    }

    /** Returns the field in the coefficients' unit. Both vectors are in Earth-fixed axes. */
    public Vector3D field(double[] set, Vector3D positionM) {
        /* A millimetre off the pole, longitude is defined. */
        double x = Math.abs(positionM.getX()) + Math.abs(positionM.getY()) < 1e-3 ? 1e-3 : positionM.getX();
        double axial = Math.sqrt(x * x + positionM.getY() * positionM.getY());
        double radius = positionM.getNorm();
        double sin = axial / radius;
        double cos = positionM.getZ() / radius;
        double cosLon = x / axial;
        double sinLon = positionM.getY() / axial;
        double ratio = REFERENCE_RADIUS_M / radius;

        double up = 0;
        double south = 0;
        double east = 0;
        double cosM = 1;
        double sinM = 0;
        double sectoral = 1;
        double sectoralSlope = 0;
        double sectoralScale = ratio * ratio;
        for (int m = 0; m <= degree; m++) {
            if (m > 0) {
                double factor = factors[Coefficients.index(m, m)];
                sectoralSlope = factor * (sin * sectoralSlope + cos * sectoral);
                sectoral *= factor * sin;
                sectoralScale *= ratio;
                double turned = cosM * cosLon - sinM * sinLon;
                sinM = sinM * cosLon + cosM * sinLon;
                cosM = turned;
            }
            double p = sectoral;
            double slope = sectoralSlope;
            double lastP = 0;
            double lastSlope = 0;
            double scale = sectoralScale;
            for (int n = m; n <= degree; n++) {
                int at = Coefficients.index(n, m);
                if (n > m) {
                    double nextP = factors[at] * cos * p - factors[at + 1] * lastP;
                    double nextSlope = factors[at] * (cos * slope - sin * p) - factors[at + 1] * lastSlope;
                    lastP = p;
                    lastSlope = slope;
                    p = nextP;
                    slope = nextSlope;
                    scale *= ratio;
                }
                double term = scale * (set[at] * cosM + set[at + 1] * sinM);
                up += (n + 1) * term * p;
                south -= term * slope;
                east += scale * m * (set[at] * sinM - set[at + 1] * cosM) * p;
            }
        }
        east /= sin;
        double outward = up * sin + south * cos;
        return new Vector3D(outward * cosLon - east * sinLon, outward * sinLon + east * cosLon, up * cos - south * sin);
    }
}
