package spindle.flatsat.internal.physics;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;

/** An unperturbed circular orbit, in TEME. */
public final class CircularOrbit {
    static final double EARTH_RADIUS_M = 6_378_137;
    static final double EARTH_MU = 3.986004418e14;

    private final double radiusM;
    private final double rateRadPerSec;
    private final double phaseRad;
    private final Vector3D node;
    private final Vector3D apex;

    /** The phase is the angle past the ascending node at time zero. */
    public CircularOrbit(double radiusM, double inclinationRad, double nodeRad, double phaseRad) {
        this.radiusM = radiusM;
        this.phaseRad = phaseRad;
        rateRadPerSec = Math.sqrt(EARTH_MU / (radiusM * radiusM * radiusM));
        node = new Vector3D(nodeRad, 0);
        apex = new Vector3D(nodeRad + Math.PI / 2, inclinationRad);
    }

    public Vector3D positionM(double seconds) {
        return inPlane(seconds, 0, radiusM);
    }

    public Vector3D velocityMPerSec(double seconds) {
        return inPlane(seconds, Math.PI / 2, radiusM * rateRadPerSec);
    }

    private Vector3D inPlane(double seconds, double aheadRad, double length) {
        double angle = phaseRad + rateRadPerSec * seconds + aheadRad;
        return new Vector3D(length * FastMath.cos(angle), node, length * FastMath.sin(angle), apex);
    }
}
