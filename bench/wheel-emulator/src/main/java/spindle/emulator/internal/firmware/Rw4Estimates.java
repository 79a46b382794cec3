package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.Mechanism;

/**
 * What an RW4 learns about itself from a sinusoid or a rundown (RW4 ICD 12.4.31, 12.4.37, 12.4.38). Each speed sample
 * is dated to the middle of the Hall transitions behind it, or the estimator's delay would pass for the motor's.
 */
final class Rw4Estimates {
    private static final int RESPONSE_AMPLITUDE = 0x61;
    private static final int RESPONSE_PHASE = 0x62;
    private static final int KT_ESTIMATE = 0x64;
    private static final int R_ESTIMATE = 0x65;
    private static final int DV_ESTIMATE = 0x66;
    private static final int DRY_FRICTION_ESTIMATE = 0x67;
    private static final int WET_FRICTION_ESTIMATE = 0x68;
    private static final int AERO_FRICTION_ESTIMATE = 0x69;
    private static final int RUNDOWN_TIME = 0x6A;

    private final Edac edac;
    private final Mechanism mechanism;
    private final double frameSeconds;
    private final LeastSquares fit = new LeastSquares();
    private Mode collecting = Mode.IDLE;
    private double lastPhase;
    private double commandSeconds;
    private double firstSeconds;
    private double firstSpeed;
    private double lastSeconds;
    private double lastSpeed;
    private double speedIntegral;
    private double squareIntegral;

    Rw4Estimates(Edac edac, Mechanism mechanism, double frameSeconds) {
        this.edac = edac;
        this.mechanism = mechanism;
        this.frameSeconds = frameSeconds;
    }

    /** Takes this frame's sample, before the sinusoid's phase moves on. */
    void observe(Mode mode) {
        Mode wanted = mode == Mode.RUNDOWN && edac.get(Edac.COMMAND) != 1 ? Mode.IDLE : mode;
        boolean fresh = wanted != collecting;
        collecting = wanted;
        if (fresh) {
            fit.clear();
        }
        if (wanted == Mode.RUNDOWN) {
            observeRundown(fresh);
        } else if (wanted == Mode.SINUSOID_SPEED || wanted == Mode.SINUSOID_VOLTAGE) {
            observeSinusoid(fresh);
        }
    }

    private void observeSinusoid(boolean fresh) {
        double phase = edac.get(Edac.SINUSOID_PHASE);
        double omega = 2 * Math.PI * edac.get(Edac.SINUSOID_FREQ);
        if (!fresh && phase < lastPhase) {
            publishResponse(omega);
            fit.clear();
        }
        lastPhase = phase;
        // The drive holds each value for a frame, which delays the excitation by half of one.
        double then = phase - omega * (mechanism.seconds() - sampleSeconds() + frameSeconds / 2);
        fit.add(StrictMath.sin(then), StrictMath.cos(then), 1, edac.get(Edac.SPEED));
    }

    private void publishResponse(double omega) {
        double sign = Math.copySign(1, edac.get(Edac.COMMAND));
        double inPhase = sign * fit.coefficient(0);
        double quadrature = sign * fit.coefficient(1);
        double square = inPhase * inPhase + quadrature * quadrature;
        edac.set(RESPONSE_AMPLITUDE, Math.sqrt(square));
        edac.set(RESPONSE_PHASE, StrictMath.atan2(quadrature, inPhase));
        if (collecting == Mode.SINUSOID_VOLTAGE && square > 0) {
            // Volts over speed is Kt + j omega R J / Kt.
            double scale = Math.abs(edac.get(Edac.COMMAND)) / square;
            double kt = scale * inPhase;
            edac.set(KT_ESTIMATE, kt);
            edac.set(R_ESTIMATE, -scale * quadrature * kt / (omega * edac.get(Edac.INERTIA)));
            edac.set(DV_ESTIMATE, edac.get(Edac.SINUSOID_OFFSET) - kt * fit.coefficient(2));
        }
    }

    /** Fits the momentum lost to the integral of the friction law, which needs no derivative of a stepped signal. */
    private void observeRundown(boolean fresh) {
        double speed = edac.get(Edac.SPEED);
        double seconds = sampleSeconds();
        if (fresh) {
            commandSeconds = mechanism.seconds();
            firstSeconds = seconds;
            firstSpeed = speed;
            speedIntegral = 0;
            squareIntegral = 0;
        } else if (speed != 0) {
            speedIntegral += (speed + lastSpeed) / 2 * (seconds - lastSeconds);
            squareIntegral += (speed * speed + lastSpeed * lastSpeed) / 2 * (seconds - lastSeconds);
            fit.add(
                    seconds - firstSeconds,
                    speedIntegral,
                    squareIntegral,
                    edac.get(Edac.INERTIA) * (firstSpeed - speed));
        }
        lastSeconds = seconds;
        lastSpeed = speed;
        if (speed == 0) {
            edac.set(DRY_FRICTION_ESTIMATE, fit.coefficient(0));
            edac.set(WET_FRICTION_ESTIMATE, fit.coefficient(1));
            edac.set(AERO_FRICTION_ESTIMATE, fit.coefficient(2));
            edac.set(RUNDOWN_TIME, mechanism.seconds() - commandSeconds);
            edac.set(Edac.COMMAND, 0);
            collecting = Mode.IDLE;
        }
    }

    private double sampleSeconds() {
        return mechanism.hall().estimateSeconds();
    }
}
