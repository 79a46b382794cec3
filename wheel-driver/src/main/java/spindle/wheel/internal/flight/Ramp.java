package spindle.wheel.internal.flight;

/** A wheel's set-point, which moves toward a target no faster than its torque and power limits allow. */
final class Ramp {
    // The set-point waits for a rotor that is further behind than this many seconds of full torque.
    private static final double LEASH_SECONDS = 0.5;

    private final WheelSettings.Limits limits;
    private double inertiaKgM2 = Double.NaN;
    private double limitRadPerSec = Double.NaN;
    private double setPointRadPerSec = Double.NaN;
    private double targetRadPerSec = Double.NaN;

    Ramp(WheelSettings.Limits limits) {
        this.limits = limits;
    }

    double inertiaKgM2() {
        return inertiaKgM2;
    }

    double limitRadPerSec() {
        return limitRadPerSec;
    }

    double setPointRadPerSec() {
        return setPointRadPerSec;
    }

    void learn(double inertia, double wheelsOwnLimit) {
        inertiaKgM2 = inertia;
        if (wheelsOwnLimit > 0 && Double.isFinite(wheelsOwnLimit)) {
            limitRadPerSec = limits.speedRadPerSec() < wheelsOwnLimit ? limits.speedRadPerSec() : wheelsOwnLimit;
        }
    }

    /** Goes on from a speed, toward the target if there still is one. */
    void resume(double radPerSec) {
        setPointRadPerSec = radPerSec;
        if (Double.isNaN(targetRadPerSec)) {
            targetRadPerSec = radPerSec;
        }
    }

    /** NaN makes the next resume take the speed as it finds it. */
    void aim(double radPerSec) {
        targetRadPerSec = radPerSec;
    }

    /** Returns the greatest torque on the rotor in one direction, 1 or -1, at the present set-point. */
    double torqueLimitNm(double direction) {
        double watts = direction * setPointRadPerSec < 0 ? limits.brakeWatts() : limits.driveWatts();
        return Math.min(limits.torqueNm(), watts / Math.abs(setPointRadPerSec));
    }

    /** Moves the set-point with a share of the torque limit, and returns by how much. */
    double step(double seconds, double share, double measuredRadPerSec) {
        double wanted = Math.max(-limitRadPerSec, Math.min(limitRadPerSec, targetRadPerSec)) - setPointRadPerSec;
        double direction = Math.signum(wanted);
        double leash =
                2 * TrackingMonitor.tolerance(setPointRadPerSec) + LEASH_SECONDS * limits.torqueNm() / inertiaKgM2;
        if (direction * (setPointRadPerSec - measuredRadPerSec) > leash) {
            return 0;
        }
        double change =
                direction * Math.min(Math.abs(wanted), share * torqueLimitNm(direction) / inertiaKgM2 * seconds);
        // With no target, or before the wheel's limits are known, the set-point stays where it is.
        if (Double.isNaN(change)) {
            return 0;
        }
        setPointRadPerSec += change;
        return change;
    }
}
