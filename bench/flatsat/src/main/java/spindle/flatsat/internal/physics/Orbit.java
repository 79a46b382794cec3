package spindle.flatsat.internal.physics;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** An orbit about the oblate Earth, in TEME, integrated by leapfrog steps. */
public final class Orbit {
    static final double EARTH_RADIUS_M = 6_378_137;
    static final double EARTH_MU = 3.986004418e14;

    private static final double J2 = 1.08263e-3;

    private Vector3D position;
    private Vector3D velocity;
    private Vector3D acceleration;

    Orbit(Vector3D positionM, Vector3D velocityMPerSec) {
        position = positionM;
        velocity = velocityMPerSec;
        acceleration = gravity(positionM);
    }

    /** The phase is the angle past the ascending node. */
    static Orbit circular(double radiusM, double inclinationRad, double nodeRad, double phaseRad) {
        Vector3D node = new Vector3D(nodeRad, 0);
        Vector3D apex = new Vector3D(nodeRad + Math.PI / 2, inclinationRad);
        double speed = Math.sqrt(EARTH_MU / radiusM);
        double cos = StrictMath.cos(phaseRad);
        double sin = StrictMath.sin(phaseRad);
        return new Orbit(
                new Vector3D(radiusM * cos, node, radiusM * sin, apex),
                new Vector3D(-speed * sin, node, speed * cos, apex));
    }

    public Vector3D positionM() {
        return position;
    }

    public Vector3D velocityMPerSec() {
        return velocity;
    }

    /** Returns where the spacecraft will be, a few seconds on at most. */
    Vector3D positionAfter(double seconds) {
        return position.add(seconds, velocity.add(seconds / 2, acceleration));
    }

    void step(double seconds) {
        position = positionAfter(seconds);
        Vector3D next = gravity(position);
        velocity = velocity.add(seconds / 2, acceleration.add(next));
        acceleration = next;
    }

    private static Vector3D gravity(Vector3D at) {
        double r = at.getNorm();
        double bulge = 1.5 * J2 * (EARTH_RADIUS_M / r) * (EARTH_RADIUS_M / r);
        double polar = 5 * (at.getZ() / r) * (at.getZ() / r);
        double across = 1 + bulge * (1 - polar);
        return new Vector3D(across * at.getX(), across * at.getY(), (1 + bulge * (3 - polar)) * at.getZ())
                .scalarMultiply(-EARTH_MU / (r * r * r));
    }
}
