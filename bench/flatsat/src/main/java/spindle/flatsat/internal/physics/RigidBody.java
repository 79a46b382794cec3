package spindle.flatsat.internal.physics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Euler's equations for a body with wheels.
 *
 * <p>The state is the attitude and the total momentum in inertial axes, and the rate follows from those. Wheels only
 * trade momentum with the body, so in this form the integration cannot make or lose any.
 */
public final class RigidBody {
    private static final double MOST_RAD_A_STEP = 0.05;
    private static final int MOST_STEPS = 200;

    private final List<Vector3D> inertia;
    private final List<Vector3D> inverse;
    private Quaternion attitude;
    private Vector3D momentumInertial;
    private Vector3D wheelsBody;

    /** The moments are the principal ones, about the body axes. */
    public RigidBody(Vector3D momentsKgM2, Quaternion attitude, Vector3D rateRadPerSec, Vector3D wheelMomentumNms) {
        this(MatrixUtils.createRealDiagonalMatrix(momentsKgM2.toArray()), attitude, rateRadPerSec, wheelMomentumNms);
    }

    public RigidBody(RealMatrix inertiaKgM2, Quaternion attitude, Vector3D rateRadPerSec, Vector3D wheelMomentumNms) {
        inertia = Arrays.stream(inertiaKgM2.getData()).map(Vector3D::new).toList();
        inverse = Arrays.stream(MatrixUtils.inverse(inertiaKgM2).getData())
                .map(Vector3D::new)
                .toList();
        this.attitude = attitude;
        this.wheelsBody = wheelMomentumNms;
        momentumInertial = attitude.toInertial(inertiaTimes(rateRadPerSec).add(wheelMomentumNms));
    }

    public Quaternion attitude() {
        return attitude;
    }

    public Vector3D rateRadPerSec() {
        return rate(attitude, momentumInertial, wheelsBody);
    }

    public Vector3D wheelMomentumNms() {
        return wheelsBody;
    }

    public Vector3D inertiaTimes(Vector3D v) {
        return times(inertia, v);
    }

    /**
     * Moves on by fourth-order Runge-Kutta.
     *
     * @param rotorTorqueNm the rate at which the wheels' momentum grows, in body axes
     * @param outsideTorqueNm the torque from outside, in body axes, at an attitude
     */
    public void step(double seconds, Vector3D rotorTorqueNm, Function<Quaternion, Vector3D> outsideTorqueNm) {
        int steps = (int) Math.min(MOST_STEPS, 1 + rateRadPerSec().getNorm() * seconds / MOST_RAD_A_STEP);
        double dt = seconds / steps;
        for (int i = 0; i < steps; i++) {
            Quaternion meanTurning = new Quaternion(0, 0, 0, 0);
            Vector3D meanTorque = Vector3D.ZERO;
            Quaternion turning = meanTurning;
            Vector3D torque = Vector3D.ZERO;
            for (int stage = 0; stage < 4; stage++) {
                double ahead = stage == 0 ? 0 : stage == 3 ? dt : dt / 2;
                double weight = stage == 0 || stage == 3 ? 1.0 / 6 : 1.0 / 3;
                Quaternion trial = attitude.plus(ahead, turning);
                Quaternion unit = trial.normalised();
                turning = trial.derivative(
                        rate(unit, momentumInertial.add(ahead, torque), wheelsBody.add(ahead, rotorTorqueNm)));
                torque = unit.toInertial(outsideTorqueNm.apply(unit));
                meanTurning = meanTurning.plus(weight, turning);
                meanTorque = meanTorque.add(weight, torque);
            }
            attitude = attitude.plus(dt, meanTurning).normalised();
            momentumInertial = momentumInertial.add(dt, meanTorque);
            wheelsBody = wheelsBody.add(dt, rotorTorqueNm);
        }
    }

    private Vector3D rate(Quaternion at, Vector3D totalInertial, Vector3D wheels) {
        return times(inverse, at.toBody(totalInertial).subtract(wheels));
    }

    private static Vector3D times(List<Vector3D> rows, Vector3D v) {
        return new Vector3D(dot(rows.get(0), v), dot(rows.get(1), v), dot(rows.get(2), v));
    }

    /* The library's own product is compensated for rounding, and takes several times as long. */
    private static double dot(Vector3D a, Vector3D b) {
        return a.getX() * b.getX() + a.getY() * b.getY() + a.getZ() * b.getZ();
    }

    /** Returns the momentum of the body and the wheels in inertial axes, as worked out from the rate. */
    public Vector3D momentumNms() {
        return attitude.toInertial(inertiaTimes(rateRadPerSec()).add(wheelsBody));
    }
}
