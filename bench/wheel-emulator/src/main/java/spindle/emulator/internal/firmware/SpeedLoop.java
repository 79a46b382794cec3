package spindle.emulator.internal.firmware;

/** The set-point of each closed-loop mode, and the PID controller that turns it into amps. Its state is in EDAC. */
final class SpeedLoop {
    private static final double TURN = 2 * Math.PI;

    private final Edac edac;
    private final GainSchedule gains;
    private final double frameSeconds;
    private double target;
    private boolean running;

    SpeedLoop(Edac edac, double frameSeconds) {
        this.edac = edac;
        this.frameSeconds = frameSeconds;
        gains = new GainSchedule(edac);
    }

    /** Runs one frame of a mode that servos the speed, and returns the current wanted. */
    double amps(Mode mode, double limitAmps) {
        target = within(setPoint(mode, edac.get(Edac.COMMAND)), edac.get(Edac.LIMIT_SPEED));
        double speed = edac.get(Edac.SPEED);
        edac.set(Edac.ACCEL_TARGET, mode.accelerates() ? target : speed);
        gains.follow(target);
        double error = target - speed;
        double change = running ? error - edac.get(Edac.SPEED_LAST_ERROR) : 0;
        running = true;
        edac.set(Edac.SPEED_LAST_ERROR, error);
        double direct = gains.proportional() * error + gains.derivative() * change;
        // At rest and asked to rest, what is left in the integrator would keep the rotor creeping unseen.
        double integrator = target == 0 && speed == 0 ? 0 : edac.get(Edac.SPEED_INTEGRATOR);
        double wanted = direct + integrator;
        // Integrating while the current is at its limit would overshoot every large step.
        if (Math.abs(wanted) < limitAmps || wanted * error < 0) {
            integrator = within(integrator + gains.integral() * error, limitAmps);
        }
        edac.set(Edac.SPEED_INTEGRATOR, integrator);
        return within(direct + integrator, limitAmps);
    }

    private double setPoint(Mode mode, double command) {
        return switch (mode) {
            case MOMENTUM -> command / edac.get(Edac.INERTIA);
            case ACCEL -> edac.get(Edac.ACCEL_TARGET) + command * frameSeconds;
            case TORQUE -> edac.get(Edac.ACCEL_TARGET) + command / edac.get(Edac.INERTIA) * frameSeconds;
            case SINUSOID_SPEED -> nextSinusoid();
            default -> command;
        };
    }

    /** Returns this frame's value of the sinusoid, and moves its phase on. The frequency is in hertz. */
    double nextSinusoid() {
        double phase = edac.get(Edac.SINUSOID_PHASE);
        double next = phase + TURN * edac.get(Edac.SINUSOID_FREQ) * frameSeconds;
        edac.set(Edac.SINUSOID_PHASE, next - TURN * Math.floor(next / TURN));
        return edac.get(Edac.COMMAND) * StrictMath.sin(phase) + edac.get(Edac.SINUSOID_OFFSET);
    }

    /** Passes a frame in which the controller does not run. */
    void rest() {
        if (running) {
            edac.set(Edac.SPEED_INTEGRATOR, 0);
        }
        running = false;
        target = 0;
        edac.set(Edac.ACCEL_TARGET, edac.get(Edac.SPEED));
    }

    boolean running() {
        return running;
    }

    double targetRadPerSec() {
        return target;
    }

    static double within(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
