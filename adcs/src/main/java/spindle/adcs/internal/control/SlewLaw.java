package spindle.adcs.internal.control;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Adcs;
import spindle.adcs.AdcsSettings;
import spindle.adcs.internal.Inertia;

/**
 * Turns the body to a moving attitude about the axis between the two, within a rate and an acceleration.
 *
 * <p>An outer loop picks the rate from which the body can still stop at the target; an inner loop follows that rate.
 * Near the target the two are a critically damped second-order system at the bandwidth. In place of an integrator, an
 * observer finds the torque that nothing explains. It is told what the wheels really gave, so it cannot wind up.
 */
final class SlewLaw {
    /* Braking plans on this share of the torque, as does turning stored momentum. The rest is the inner loop's. */
    private static final double SHARE = 0.4;
    private static final double OBSERVER_SHARE = 0.25;

    /* After a jolt the rate loop is as fast as the wheels' lag allows, for this many steps. */
    private static final double JOLT_GAIN_PER_SEC = 3;
    private static final int JOLT_STEPS = 20;

    private final Inertia inertia;
    private final AdcsSettings.Tuning tuning;
    private Vector3D expectedNms = Vector3D.NaN;
    private Vector3D disturbanceNm = Vector3D.ZERO;
    private int joltSteps;

    SlewLaw(Inertia inertia, AdcsSettings.Tuning tuning) {
        this.inertia = inertia;
        this.tuning = tuning;
    }

    void release() {
        expectedNms = Vector3D.NaN;
    }

    /** Says that a seized wheel has given the body its momentum, which is no lasting torque. */
    void jolt(Vector3D momentumNms) {
        expectedNms = expectedNms.add(momentumNms);
        joltSteps = JOLT_STEPS;
    }

    /**
     * Returns the torque that the body should get.
     *
     * @param momentumNms that of the body and the wheels together
     * @param availableNm the torque that the wheels can give in every direction
     */
    Vector3D torqueNm(Guidance.Aim aim, Vector3D rate, Vector3D momentumNms, double availableNm) {
        double bandwidth = tuning.bandwidthRadPerSec();
        Vector3D own = inertia.times(rate);
        expectedNms = expectedNms.isNaN() ? own : expectedNms;
        disturbanceNm = own.subtract(expectedNms).scalarMultiply(OBSERVER_SHARE * bandwidth);

        Vector3D wanted = aim.rateRadPerSec();
        double angle = aim.errorRad().getNorm();
        if (angle > 0) {
            double most = Math.min(tuning.maxSlewRadPerSec(), SHARE * availableNm / (momentumNms.getNorm() + 1e-12));
            double braking = Math.sqrt(2 * SHARE * availableNm / inertia.greatest() * angle);
            wanted = wanted.add(Math.min(Math.min(most, braking), bandwidth / 2 * angle) / angle, aim.errorRad());
        }
        double gain = Math.max(2 * bandwidth, joltSteps > 0 ? JOLT_GAIN_PER_SEC : 0);
        joltSteps = Math.max(0, joltSteps - 1);
        /* Only the wanted rate's gyroscopic torque is paid for. A tumble's does no work, and would use the wheels up. */
        return new Vector3D(
                gain, inertia.times(wanted.subtract(rate)), 1, wanted.crossProduct(momentumNms), -1, disturbanceNm);
    }

    /** Says what the actuators will give during this step. */
    void applied(Vector3D torqueNm, Vector3D rate, Vector3D momentumNms) {
        expectedNms = expectedNms.add(
                Adcs.STEP_SECONDS, new Vector3D(1, torqueNm, 1, disturbanceNm, -1, rate.crossProduct(momentumNms)));
    }
}
