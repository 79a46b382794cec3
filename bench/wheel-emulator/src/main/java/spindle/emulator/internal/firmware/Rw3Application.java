package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.Drive;
import spindle.emulator.internal.physics.Mechanics;
import spindle.emulator.internal.physics.Motor;

/** An RW3's control frame, on Rev 9 electronics: a current loop inside the speed loop, and no power switch. */
final class Rw3Application extends Application {
    private static final int SCRUB_INDEX = 0x17;
    private static final int SEU_COUNT = 0x18;
    private static final int ADC_I_GAIN = 0x23;
    private static final int ADC_P_GAIN = 0x24;
    private static final int BUS_MAX_THRESHOLD = 0x31;
    private static final int LIMIT_SPEED2 = 0x34;
    private static final int TURNON_RATE = 0x36;
    private static final int OSCILLATOR_TOLERANCE = 0x37;
    private static final int CURRENT_BYPASS = 0x38;
    private static final int BYPASS_GAIN = 0x39;
    private static final int BYPASS_STEP = 0x3A;
    private static final int CURRENT_IIR_CONSTANT = 0x3E;
    private static final int VOLTAGE_IIR_CONSTANT = 0x3F;
    private static final int CURRENT_THRESHOLD = 0x5F0 / 4;
    private static final int CURRENT_FILTER = 0x5F4 / 4;
    private static final int VOLTAGE_FILTER = 0x5FC / 4;

    private static final int BUSOFF_REASON = 0x5DC;
    private static final int ADC_REGISTER_REFRESH = 0x5DE;
    private static final int BUSOFF_CURRENT_FILTER = 4;
    private static final double RESET_CELSIUS = 125;
    private static final double RESET_VOLTS = 50;

    private final Rw3Telemetry telemetry;
    private int unscrubbedUpsets;

    Rw3Application(Chip chip, ParameterStore store) {
        // The ICD gives the frame rate as 91.5 Hz in 11.3.66, and as 93 Hz in the torque formula of 11.3.44.
        super(chip, store, 91.5, 93);
        telemetry = new Rw3Telemetry(chip, loop);
    }

    @Override
    void setFactoryValues(Mechanics mechanics) {
        edac.set(ADC_I_GAIN, 0.01);
        edac.set(ADC_P_GAIN, 0.1);
        edac.set(BUS_MAX_THRESHOLD, 50);
        edac.set(LIMIT_SPEED2, mechanics.limitRadPerSec() + 100);
        edac.set(TURNON_RATE, 255);
        edac.set(OSCILLATOR_TOLERANCE, 0.025);
        edac.set(BYPASS_GAIN, mechanics.ohms());
        edac.set(CURRENT_IIR_CONSTANT, 0.1);
        edac.set(VOLTAGE_IIR_CONSTANT, 0.1);
    }

    @Override
    void clearStatus() {
        edac.set(SEU_COUNT, 0);
        edac.setBits(SCRUB_INDEX, 0);
        edac.setU8(BUSOFF_REASON, 0);
        unscrubbedUpsets = 0;
        telemetry.start();
    }

    /** Upsets one copy of the byte that is scrubbed next. */
    void upset() {
        unscrubbedUpsets++;
    }

    @Override
    void control(Mode commanded, boolean hallError) {
        if (mechanism.heat().windingCelsius() > RESET_CELSIUS || motor.supplyVolts() > RESET_VOLTS) {
            chip.dueReset = ResetCause.PIN;
        }
        edac.setBits(SCRUB_INDEX, Math.floorMod(edac.bits(SCRUB_INDEX) + 1, Edac.SIZE));
        edac.set(SEU_COUNT, edac.get(SEU_COUNT) + unscrubbedUpsets);
        unscrubbedUpsets = 0;
        Mode mode = Math.abs(edac.get(Edac.SPEED)) > edac.get(LIMIT_SPEED2) ? Mode.IDLE : commanded;
        telemetry.beginFrame(mode);
        if (mode.servosSpeed()) {
            servo(mode);
        } else {
            loop.rest();
            driveDirectly(mode, edac.get(Edac.COMMAND));
        }
        filterCurrent();
    }

    private void driveDirectly(Mode mode, double command) {
        switch (mode) {
            case PWM, PWM_H -> motor.drive(Drive.VOLTAGE, command * motor.supplyVolts(), heldCode(mode));
            case CURRENT, CURRENT_H -> driveAmps(Drive.CURRENT, command, mode);
            case BRAKE, BRAKE_H -> driveAmps(Drive.BRAKE, command, mode);
            case BLEND, BLEND_H -> driveAmps(Drive.BLEND, command, mode);
            default -> motor.coast();
        }
    }

    private void driveAmps(Drive drive, double amps, Mode mode) {
        double limited = SpeedLoop.within(amps, edac.get(Edac.LIMIT_CURRENT));
        motor.drive(drive, limited, heldCode(mode));
        telemetry.setTargetAmps(limited);
        if (edac.u8(ADC_REGISTER_REFRESH) == 2) {
            edac.setU8(ADC_REGISTER_REFRESH, 1);
        }
    }

    /** The four behaviours of CURRENT_BYPASS (RW3 ICD 11.3.37). */
    private void servo(Mode mode) {
        double bypass = edac.get(CURRENT_BYPASS);
        double gain = edac.get(BYPASS_GAIN);
        double emf = edac.get(Edac.MOTOR_KT) * edac.get(Edac.SPEED);
        if (bypass == 1) {
            if (!loop.running()) {
                // The first duty cycle is guessed from MOTOR_KT, so that a spinning rotor is not braked (11.3.26).
                edac.set(Edac.SPEED_INTEGRATOR, emf / Motor.NOMINAL_SUPPLY_VOLTS / gain);
            }
            double last = loop.running() ? mechanism.duty() : emf / Motor.NOMINAL_SUPPLY_VOLTS;
            double change = loop.amps(mode, 1 / gain) * gain - last;
            double step = edac.get(BYPASS_STEP);
            double duty = last + (step == 0 ? change : SpeedLoop.within(change, step));
            motor.drive(Drive.VOLTAGE, duty * motor.supplyVolts(), Motor.COMMUTATED);
            telemetry.loseBusVoltage();
            return;
        }
        double amps = loop.amps(mode, edac.get(Edac.LIMIT_CURRENT));
        if (bypass > 0) {
            motor.drive(Drive.VOLTAGE, amps * gain + emf, Motor.COMMUTATED);
        } else {
            driveAmps(bypass < 0 ? Drive.BLEND : Drive.CURRENT, amps, mode);
        }
    }

    /** RW3 ICD 11.3.66 and 11.3.67. With no switch to open, a trip shows only in BUSOFF_REASON. */
    private void filterCurrent() {
        double weight = edac.get(CURRENT_IIR_CONSTANT);
        double filtered =
                telemetry.currentLoopRuns() ? mechanism.amps() * weight + edac.get(CURRENT_FILTER) * (1 - weight) : 0;
        edac.set(CURRENT_FILTER, filtered);
        edac.set(VOLTAGE_FILTER, 0);
        double threshold = edac.get(CURRENT_THRESHOLD);
        if (threshold != 0 && Math.abs(filtered) > threshold) {
            edac.setU8(BUSOFF_REASON, BUSOFF_CURRENT_FILTER);
        }
    }

    @Override
    void refresh(int file) {
        telemetry.refresh(file);
    }

    @Override
    void refresh(int first, int last) {
        super.refresh(first, last);
        telemetry.limitRealtimeDelay();
    }
}
