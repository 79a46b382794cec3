package spindle.modes.internal;

/** One run of the ferrofluid wheel: each phase's drive at each millisecond. */
public final class FerroPattern {
    public static final int PHASES = 4;

    private static final double MOST_SECONDS_A_SAMPLE = 1;

    private final FerroSettings settings;
    // The PID modes' state: the field's position in periods at a time, and the output since then.
    private long sinceMs;
    private double position;
    private double output;
    private double integral;
    private double lastError = Double.NaN;

    public FerroPattern(FerroSettings settings) {
        this.settings = settings;
    }

    /** Gives the PID modes the body's rate about the wheel's axis. An invalid one stops their drive. */
    public void regulate(long ms, double rateRadPerSec) {
        double seconds = Math.min(MOST_SECONDS_A_SAMPLE, (ms - sinceMs) / 1000.0);
        position = regulatedPosition(ms);
        sinceMs = ms;
        FerroSettings.Pid pid = settings.pid();
        // The fluid takes up what the body has too much of.
        double error = rateRadPerSec - pid.targetRadPerSec();
        double change = seconds > 0 && !Double.isNaN(lastError) ? (error - lastError) / seconds : 0;
        lastError = error;
        integral = Double.isNaN(error) ? integral : clip(integral + pid.ki() * error * seconds);
        output = Double.isNaN(error) ? 0 : clip(pid.kp() * error + integral + pid.kd() * change);
    }

    /** Returns a phase's drive, from -1 to 1, at a time since the start that is not before the last regulation. */
    public double drive(int phase, long ms) {
        int mirrored = (PHASES - phase) % PHASES;
        return switch (settings.mode()) {
            case BASIC_CLOCKWISE -> turning(phase, (double) ms / (double) settings.periodMs());
            case BASIC_ANTICLOCKWISE -> turning(mirrored, (double) ms / (double) settings.periodMs());
            case ACC_CLOCKWISE -> turning(phase, acceleratedPosition(ms));
            case ACC_ANTICLOCKWISE -> turning(mirrored, acceleratedPosition(ms));
            case STEP_CLOCKWISE -> stepping(phase, ms);
            case STEP_ANTICLOCKWISE -> stepping(mirrored, ms);
            case PID_DUTY -> Math.abs(output) * turning(phase, regulatedPosition(ms)) + 0.0;
            case PID_FREQ -> output == 0 ? 0 : turning(phase, regulatedPosition(ms));
            case LIST -> listed(phase, ms);
        };
    }

    /** Returns the next millisecond at which a phase changes, or the horizon if none does before. */
    public long nextChange(long ms, long horizonMs) {
        for (int phase = 0; phase < PHASES; phase++) {
            double now = drive(phase, ms);
            for (long later = ms + 1; later < horizonMs; later++) {
                if (drive(phase, later) != now) {
                    horizonMs = later;
                }
            }
        }
        return horizonMs;
    }

    private double turning(int phase, double periods) {
        // The small addition keeps an edge that falls exactly on a millisecond from being rounded past it.
        double own = periods - (double) phase / PHASES + 1e-9;
        return own - Math.floor(own) < settings.onShare() ? settings.duty() : 0;
    }

    private double stepping(int phase, long ms) {
        long own = ms - phase * settings.phaseDelayMs();
        return own >= 0 && own % settings.periodMs() < settings.onTimeMs() ? settings.duty() : 0;
    }

    /** The period changes evenly with time, so the position is the integral of its inverse. */
    private double acceleratedPosition(long ms) {
        double first = (double) settings.startPeriodMs();
        double last = (double) settings.stopPeriodMs();
        double rampMs = Math.min((double) ms, 1000 * settings.accelerationSeconds());
        double slope = (last - first) / (1000 * settings.accelerationSeconds());
        double ramped = slope == 0 ? rampMs / first : StrictMath.log1p(slope * rampMs / first) / slope;
        return ramped + ((double) ms - rampMs) / last;
    }

    private double regulatedPosition(long ms) {
        double speed = settings.mode() == FerroSettings.Mode.PID_FREQ ? output : Math.signum(output);
        return position + speed * (double) (ms - sinceMs) / (double) settings.periodMs();
    }

    /** When the list ends, all is off. */
    private double listed(int phase, long ms) {
        double drive = 0;
        long end = 0;
        for (FerroSettings.Instruction instruction : settings.list()) {
            drive = instruction.phase() == phase ? instruction.duty() : drive;
            end += instruction.thenMs();
            if (ms < end) {
                return drive;
            }
        }
        return 0;
    }

    private static double clip(double value) {
        return Math.max(-1, Math.min(1, value));
    }
}
