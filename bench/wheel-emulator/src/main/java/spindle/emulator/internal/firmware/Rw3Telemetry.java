package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.Mechanism;
import spindle.emulator.internal.physics.Motor;

/** An RW3's derived files (RW3 ICD table 32). Which of them read NaN depends on what the converters are busy with. */
final class Rw3Telemetry {
    private static final int VA = 0x01;
    private static final int PHASE_COMMON = 0x04;
    private static final int RAIL_8V = 0x06;
    private static final int CURRENT_PHASE0 = 0x0A;
    private static final int CURRENT_PHASE1 = 0x0B;
    private static final int CURRENT_PHASE2 = 0x0C;
    private static final int TEMP4 = 0x14;
    private static final int BUS_STATUS = 0x19;
    private static final int CONTROL_TIME = 0x1C;
    private static final int OSCILLATOR_CALIBRATE = 0x1D;
    private static final int TARGET_CURRENT = 0x1E;
    private static final int MEASURED_CURRENT = 0x1F;
    private static final int HALL_TRANSITION = 0x4A;

    private static final int REALTIME_DELAY = 0x5D7;
    private static final int TEMPSENSE_INHIBIT = 0x5DB;
    private static final int ANALOG_HALL_DISABLE = 0x5DD;
    private static final int MAX_REALTIME_DELAY = 32;
    private static final double FLOATING_VOLTS = 6;
    private static final double PHASE_RANGE_AMPS = 3.75;
    private static final double DIE_ERROR_CELSIUS = 5;

    private final Chip chip;
    private final Edac edac;
    private final Mechanism mechanism;
    private final Telemetry shared;
    private Mode mode = Mode.IDLE;
    private double targetAmps = Double.NaN;
    private boolean busVoltageLost;
    private long transitionsBefore;
    private long transitionsInFrame;

    Rw3Telemetry(Chip chip, SpeedLoop loop) {
        this.chip = chip;
        edac = chip.edac;
        mechanism = chip.mechanism;
        shared = new Telemetry(chip, loop);
    }

    void start() {
        beginFrame(Mode.IDLE);
        transitionsInFrame = 0;
    }

    void beginFrame(Mode effective) {
        mode = effective;
        targetAmps = Double.NaN;
        busVoltageLost = false;
        transitionsInFrame = mechanism.hall().netTransitions() - transitionsBefore;
        transitionsBefore += transitionsInFrame;
    }

    void setTargetAmps(double amps) {
        targetAmps = amps;
    }

    void loseBusVoltage() {
        busVoltageLost = true;
    }

    boolean currentLoopRuns() {
        return !Double.isNaN(targetAmps);
    }

    void limitRealtimeDelay() {
        edac.setU8(REALTIME_DELAY, Math.min(MAX_REALTIME_DELAY, edac.u8(REALTIME_DELAY)));
    }

    void refresh(int file) {
        if (unavailable(file)) {
            edac.set(file, Double.NaN);
            return;
        }
        switch (file) {
            case VA -> shared.setMeasured(file, mechanism.motor().supplyVolts());
            case PHASE_COMMON -> shared.setMeasured(file, commonVolts());
            case RAIL_8V -> shared.setMeasured(file, 8);
            case Edac.VDD -> shared.setMeasured(file, 2.2);
            case Edac.VCC -> shared.setMeasured(file, 2.6);
            case CURRENT_PHASE0, CURRENT_PHASE1, CURRENT_PHASE2 ->
                shared.setMeasured(file, phaseAmps(file - CURRENT_PHASE0));
            case TEMP4 -> shared.setCelsius(file, mechanism.heat().processorCelsius() + DIE_ERROR_CELSIUS);
            case BUS_STATUS -> edac.set(file, 5);
            case Edac.PWM -> edac.set(file, Math.abs(mechanism.duty()));
            case CONTROL_TIME -> {
                limitRealtimeDelay();
                edac.set(file, Math.rint(24_000 * 256.0 / (256 - edac.u8(REALTIME_DELAY))));
            }
            case OSCILLATOR_CALIBRATE -> edac.set(file, 2);
            case TARGET_CURRENT -> edac.set(file, targetAmps);
            case MEASURED_CURRENT -> shared.setMeasured(file, mechanism.amps());
            case HALL_TRANSITION -> edac.set(file, (double) transitionsInFrame);
            default -> shared.refresh(file);
        }
    }

    private boolean unavailable(int file) {
        return switch (file) {
            case Edac.VDD, Edac.VCC, CURRENT_PHASE0, CURRENT_PHASE1, CURRENT_PHASE2, TEMP4 -> currentLoopRuns();
            case MEASURED_CURRENT -> !currentLoopRuns();
            case VA -> busVoltageLost;
            case Edac.TEMP2, Edac.TEMP3 -> edac.u8(TEMPSENSE_INHIBIT) != 0;
            case HALL_TRANSITION -> edac.u8(ANALOG_HALL_DISABLE) != 0;
            // The gaps among the analog channels belong to hardware that this model lacks (RW3 ICD 11.3).
            case 0x02, 0x03, 0x05, 0x09, 0x0D, 0x0E, 0x0F, 0x11 -> true;
            default -> false;
        };
    }

    private double commonVolts() {
        Motor motor = mechanism.motor();
        if (mode == Mode.PWM_P) {
            return Math.min(1, Math.abs(edac.get(Edac.COMMAND))) * motor.supplyVolts();
        }
        return motor.driven() ? Math.abs(mechanism.duty()) * motor.supplyVolts() / 2 : FLOATING_VOLTS;
    }

    /** Current enters the phase whose Hall bit is set while the next one's is clear, and leaves by the opposite. */
    private double phaseAmps(int phase) {
        int held = chip.mechanism.motor().heldCode();
        int code = held == Motor.COMMUTATED ? mechanism.hall().code() : held;
        int sign = ((code >> phase) & 1) - ((code >> ((phase + 1) % 3)) & 1);
        return SpeedLoop.within(sign * mechanism.amps(), PHASE_RANGE_AMPS);
    }
}
