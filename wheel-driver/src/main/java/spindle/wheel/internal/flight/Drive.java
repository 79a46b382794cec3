package spindle.wheel.internal.flight;

import org.jspecify.annotations.Nullable;

/** Decides what a joined wheel is told in each cycle, and judges what it then does. */
final class Drive {
    private static final double LAG_SECONDS = 0.3;
    private static final double STEADY_RAD_PER_SEC2 = 0.3;
    private static final long STEADY_NANOS = 2_000_000_000;
    private static final double SMOOTHING_SECONDS = 1;
    private static final long SETTLING_NANOS = 500_000_000;

    final Ramp ramp;
    final TrackingMonitor follower = new TrackingMonitor();

    private final double periodSeconds;
    private CycleSettings.Commanding commanding;
    private boolean driving;
    private boolean interrupted;
    private boolean underTorque;
    private long stepNanos;
    private double lastChange;
    private double accelerationRadPerSec2;
    private double meanAccelerationRadPerSec2;
    private long steadySinceNanos;
    private long changedNanos;

    Drive(WheelSettings wheel, CycleSettings cycles) {
        ramp = new Ramp(wheel.limits());
        commanding = cycles.commanding();
        periodSeconds = cycles.period().toNanos() / 1e9;
    }

    /** Goes on from a speed, with no step. */
    void resume(double radPerSec, long nowNanos) {
        ramp.resume(radPerSec);
        follower.reset();
        interrupted = false;
        driving = true;
        stepNanos = nowNanos;
        steadySinceNanos = nowNanos;
        changedNanos = nowNanos - SETTLING_NANOS;
    }

    /** Lets the rotor coast. */
    void idle(WheelTransaction transaction) {
        driving = false;
        transaction.order = WheelTransaction.Order.DRIVE;
        transaction.mode = FileNumbers.IDLE_MODE;
        transaction.value = 0;
    }

    /** Leaves a wheel that someone else commands alone, once it has no torque of ours. */
    void watch(WheelTransaction transaction, double measuredRadPerSec) {
        interrupt();
        if (Double.isFinite(measuredRadPerSec)) {
            ramp.resume(measuredRadPerSec);
        }
        transaction.order = underTorque ? WheelTransaction.Order.HOLD : WheelTransaction.Order.WATCH;
    }

    /** Notes that something else has commanded the wheel, so that it must hold its speed before it is driven again. */
    void interrupt() {
        driving = false;
        interrupted = true;
    }

    /** Sends only speeds from now on, whatever is configured. */
    void forbidTorque() {
        commanding = CycleSettings.Commanding.SPEED;
    }

    /** Notes a transaction that the wheel has answered. */
    void answered(WheelTransaction transaction) {
        boolean held = transaction.order == WheelTransaction.Order.HOLD;
        interrupted &= !held;
        underTorque &= !(transaction.taken
                && (held || (transaction.order == WheelTransaction.Order.DRIVE && SpeedHold.safe(transaction.mode))));
    }

    /** The share is that of the torque limit; it is zero while the wheel misses its transactions. */
    void plan(WheelTransaction transaction, double share, double measuredRadPerSec, long nowNanos) {
        if (!driving && (interrupted || !Double.isFinite(measuredRadPerSec))) {
            // Any set-point could be a step, so the speed is read first.
            transaction.order = WheelTransaction.Order.HOLD;
            return;
        } else if (!driving) {
            resume(measuredRadPerSec, nowNanos);
        }
        // A cycle that was skipped is made up, but a long pause does not become a step.
        double seconds = Math.min(3 * periodSeconds, (nowNanos - stepNanos) / 1e9);
        stepNanos = nowNanos;
        lastChange = ramp.step(seconds, share, measuredRadPerSec);
        changedNanos = lastChange == 0 ? changedNanos : nowNanos;
        accelerationRadPerSec2 = lastChange == 0 ? 0 : lastChange / seconds;
        meanAccelerationRadPerSec2 +=
                Math.min(1, seconds / SMOOTHING_SECONDS) * (accelerationRadPerSec2 - meanAccelerationRadPerSec2);
        if (Math.abs(meanAccelerationRadPerSec2) > STEADY_RAD_PER_SEC2) {
            steadySinceNanos = nowNanos;
        }
        boolean torque = commanding == CycleSettings.Commanding.TORQUE && lastChange != 0;
        underTorque |= torque;
        transaction.order = WheelTransaction.Order.DRIVE;
        transaction.mode = torque ? FileNumbers.TORQUE_MODE : FileNumbers.SPEED_MODE;
        transaction.value = torque ? accelerationRadPerSec2 * ramp.inertiaKgM2() : ramp.setPointRadPerSec();
    }

    /** Returns why the wheel has failed to follow, if it has. */
    @Nullable
    String judge(WheelTransaction transaction, long nowNanos) {
        if (!driving) {
            return null;
        }
        // In TORQUE mode the wheel keeps the set-point, on its own clock.
        if (Math.abs(transaction.heldRadPerSec + lastChange - ramp.setPointRadPerSec())
                < 3 * TrackingMonitor.tolerance(transaction.heldRadPerSec)) {
            ramp.resume(transaction.heldRadPerSec + lastChange);
        }
        double lag = LAG_SECONDS * Math.max(Math.abs(accelerationRadPerSec2), Math.abs(meanAccelerationRadPerSec2));
        return follower.judge(ramp.setPointRadPerSec(), lag, transaction.speedRadPerSec, transaction.taken, nowNanos);
    }

    /** Returns whether the wheel's own speed loop has had time to end its overshoot after the last change of set-point. */
    boolean settled(long nowNanos) {
        return !driving || commanding == CycleSettings.Commanding.TORQUE || nowNanos - changedNanos >= SETTLING_NANOS;
    }

    /** Returns the set-point if the rotor has been held near it for a while, and otherwise NaN. */
    double steadyRadPerSec(long nowNanos) {
        return driving && !follower.doubtful() && nowNanos - steadySinceNanos >= STEADY_NANOS
                ? ramp.setPointRadPerSec()
                : Double.NaN;
    }
}
