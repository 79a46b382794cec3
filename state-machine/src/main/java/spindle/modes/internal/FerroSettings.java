package spindle.modes.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How the ferrofluid wheel's four phases are driven. Times are in milliseconds unless named otherwise.
 *
 * @param duty a phase's drive while it is on, from -1 to 1; its sign is the direction of the current
 * @param periodMs one turn through the four phases, which is half a turn of the field
 * @param onShare the part of that period for which each phase is on: 0.25 is one-step, 0.5 two-step
 */
public record FerroSettings(
        Mode mode,
        double duty,
        long periodMs,
        double onShare,
        long startPeriodMs,
        long stopPeriodMs,
        double accelerationSeconds,
        long onTimeMs,
        long phaseDelayMs,
        Pid pid,
        List<Instruction> list) {

    /** In the order of KRAKsat's ids. Clockwise is phase 0, 1, 2, 3. */
    public enum Mode {
        BASIC_CLOCKWISE,
        BASIC_ANTICLOCKWISE,
        ACC_CLOCKWISE,
        ACC_ANTICLOCKWISE,
        STEP_CLOCKWISE,
        STEP_ANTICLOCKWISE,
        PID_DUTY,
        PID_FREQ,
        LIST
    }

    /** Gains from an error in rad/s to an output from -1 to 1. */
    public record Pid(double targetRadPerSec, double kp, double ki, double kd) {}

    /** Sets one phase, and then lets some time pass. */
    public record Instruction(int phase, long thenMs, double duty) {}

    /** Returns settings that hold each phase at a drive for good. */
    public FerroSettings steady(double... duties) {
        List<Instruction> hold = IntStream.range(0, duties.length)
                .mapToObj(
                        phase -> new Instruction(phase, phase == duties.length - 1 ? Long.MAX_VALUE : 0, duties[phase]))
                .toList();
        return new FerroSettings(
                Mode.LIST,
                duty,
                periodMs,
                onShare,
                startPeriodMs,
                stopPeriodMs,
                accelerationSeconds,
                onTimeMs,
                phaseDelayMs,
                pid,
                hold);
    }
}
