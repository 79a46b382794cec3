package spindle.emulator.internal.physics;

/**
 * A wheel without its processor. It is stepped at each control frame and whenever something changes from outside;
 * reading the speed in between changes nothing, so the result does not depend on how often anyone looks.
 */
public final class Mechanism {
    /** A rotor swinging about a held winding pair is too quick for steps of a whole frame. */
    private static final long HELD_STEP_NANOS = 250_000;

    private static final double SECONDS_PER_NANO = 1e-9;

    private final Mechanics mechanics;
    private final HallSensors hall;
    private final Rotor rotor;
    private final Motor motor;
    private final Heat heat;
    private long steppedNanos;
    private boolean powered = true;

    public Mechanism(Mechanics mechanics, Noise noise) {
        this.mechanics = mechanics;
        hall = new HallSensors(noise);
        rotor = new Rotor(mechanics, hall);
        motor = new Motor(mechanics);
        heat = new Heat(mechanics);
    }

    /** Integrates up to the given time, which is at most a control frame ahead. */
    public void stepTo(long nanos) {
        approach(nanos);
        if (nanos > steppedNanos) {
            step(nanos - steppedNanos);
        }
    }

    /** Takes those steps before the given time that {@link #radPerSecAt} cannot bridge. */
    public void approach(long nanos) {
        while (motor.heldCode() != Motor.COMMUTATED && nanos - steppedNanos >= HELD_STEP_NANOS) {
            step(HELD_STEP_NANOS);
        }
    }

    private void step(long nanos) {
        double seconds = nanos * SECONDS_PER_NANO;
        double kt = kt();
        double amps = motor.amps(kt * rotor.radPerSec());
        rotor.step(seconds(), seconds, kt * amps);
        heat.step(seconds, amps, boardWatts());
        steppedNanos += nanos;
    }

    /** A held pair's torque is taken in the middle of the step, or the swing would grow. */
    private double kt() {
        if (motor.heldCode() == Motor.COMMUTATED) {
            return mechanics.kt();
        }
        double halfStepRad = rotor.radPerSec() * HELD_STEP_NANOS * SECONDS_PER_NANO / 2;
        return mechanics.kt() * hall.coupling(motor.heldCode(), halfStepRad);
    }

    private double emf() {
        return kt() * rotor.radPerSec();
    }

    private double boardWatts() {
        return powered ? mechanics.idleWatts() + (motor.driven() ? mechanics.driveWatts() : 0) : 0;
    }

    /** Returns the time of the last step. */
    public double seconds() {
        return steppedNanos * SECONDS_PER_NANO;
    }

    public double radPerSecAt(long nanos) {
        return rotor.radPerSecAfter((nanos - steppedNanos) * SECONDS_PER_NANO, kt() * amps());
    }

    public void spinAt(double radPerSec) {
        rotor.spinAt(seconds(), radPerSec);
    }

    public void setPowered(boolean powered) {
        this.powered = powered;
    }

    public double amps() {
        return motor.amps(emf());
    }

    /** Returns the signed duty cycle of the drive. */
    public double duty() {
        return motor.volts(emf()) / motor.supplyVolts();
    }

    /** Returns the power taken from the supply; negative in regeneration. */
    public double watts() {
        return boardWatts() + motor.watts(emf());
    }

    public Mechanics mechanics() {
        return mechanics;
    }

    public HallSensors hall() {
        return hall;
    }

    public Rotor rotor() {
        return rotor;
    }

    public Motor motor() {
        return motor;
    }

    public Heat heat() {
        return heat;
    }
}
