package spindle.adcs.internal;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Turns the body to an attitude about the fixed axis between the two, within a rate and an acceleration.
 *
 * <p>An outer loop picks the rate from which the body can still stop at the target; an inner loop follows that rate.
 * Near the target the two are a critically damped second-order system at the bandwidth.
 */
public record SlewLaw(Inertia inertia, double bandwidthRadPerSec, double maxRateRadPerSec) {
    // The braking curve plans on this share of the torque, and leaves the rest to the inner loop.
    private static final double BRAKING_SHARE = 0.5;

    /**
     * Returns the torque that the wheels should put on the body.
     *
     * @param errorRad the turn that is left, from {@link Attitudes#errorRad}; zero only damps the rate
     * @param availableNm the torque that the wheels can give in every direction
     */
    public Vector3D torqueNm(Vector3D errorRad, Vector3D rateRadPerSec, Vector3D wheelMomentumNms, double availableNm) {
        double angle = errorRad.getNorm();
        double braking = BRAKING_SHARE * availableNm / inertia.greatest();
        double speed =
                Math.min(Math.min(maxRateRadPerSec, Math.sqrt(2 * braking * angle)), bandwidthRadPerSec / 2 * angle);
        Vector3D wanted = angle == 0 ? Vector3D.ZERO : errorRad.scalarMultiply(speed / angle);
        Vector3D acceleration = wanted.subtract(rateRadPerSec).scalarMultiply(2 * bandwidthRadPerSec);
        Vector3D gyroscopic =
                rateRadPerSec.crossProduct(inertia.times(rateRadPerSec).add(wheelMomentumNms));
        return inertia.times(acceleration).add(gyroscopic);
    }
}
