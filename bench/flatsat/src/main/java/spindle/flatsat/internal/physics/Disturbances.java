package spindle.flatsat.internal.physics;

import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The torques of gravity's gradient and of the air. The body is a box, whose centre of mass is assumed. */
final class Disturbances {
    /* A share of the shortest side. */
    private static final double OFF_CENTRE = 0.066;
    private static final double DRAG_COEFFICIENT = 2.2;
    /* The exponential atmosphere at 500 km, from Vallado's table. */
    private static final double DENSITY_KG_M3 = 6.967e-13;
    private static final double DENSITY_RADIUS_M = Orbit.EARTH_RADIUS_M + 500e3;
    private static final double SCALE_HEIGHT_M = 63.8e3;
    private static final Vector3D EARTH_RATE = new Vector3D(0, 0, 7.2921e-5);

    private final Vector3D pressureCentreM;

    private final Vector3D facesM2;

    Disturbances(Vector3D sizeM, SplittableRandom random) {
        facesM2 = new Vector3D(sizeM.getY() * sizeM.getZ(), sizeM.getX() * sizeM.getZ(), sizeM.getX() * sizeM.getY());
        pressureCentreM = Draw.direction(random)
                .scalarMultiply(OFF_CENTRE * Math.min(sizeM.getX(), Math.min(sizeM.getY(), sizeM.getZ())));
    }

    static Vector3D gravityGradientNm(RigidBody body, Vector3D positionM) {
        Vector3D r = body.attitude().toBody(positionM);
        double squared = r.getNormSq();
        return r.crossProduct(body.inertiaTimes(r))
                .scalarMultiply(3 * Orbit.EARTH_MU / (squared * squared * Math.sqrt(squared)));
    }

    /** Returns their sum, in body axes. */
    Vector3D torqueNm(RigidBody body, Orbit orbit) {
        Vector3D position = orbit.positionM();
        Vector3D wind = body.attitude().toBody(EARTH_RATE.crossProduct(position).subtract(orbit.velocityMPerSec()));
        double density = DENSITY_KG_M3 * StrictMath.exp((DENSITY_RADIUS_M - position.getNorm()) / SCALE_HEIGHT_M);
        double flow = facesM2.getX() * Math.abs(wind.getX())
                + facesM2.getY() * Math.abs(wind.getY())
                + facesM2.getZ() * Math.abs(wind.getZ());
        return gravityGradientNm(body, position)
                .add(DRAG_COEFFICIENT * density * flow / 2, pressureCentreM.crossProduct(wind));
    }
}
