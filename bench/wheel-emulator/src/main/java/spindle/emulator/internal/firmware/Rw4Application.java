package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.Drive;
import spindle.emulator.internal.physics.Mechanics;

/** An RW4's control frame. It has no current sensor: it drives volts, and works the current out from its parameters. */
final class Rw4Application extends Application {
    static final int RESET_ENABLE = 0x5E1;
    static final int RESTART_MASK = 0x5E2;
    static final int WATCHDOG_ENABLED = 0x01;

    private static final int MOTOR_RESISTANCE = 0x39;
    private static final int HALT = 0x5E0;
    private static final int STARTUP_DELAY = 0x5E3;
    private static final int LOCKUP = 0x5E4;
    private static final int STARTUP_FRAMES = 5;
    private static final double FRAME_HZ = 100;

    private final Rw4Faults faults;
    private final Rw4Estimates estimates;
    private final Rw4Telemetry telemetry;

    Rw4Application(Chip chip, ParameterStore store) {
        super(chip, store, FRAME_HZ, FRAME_HZ);
        faults = new Rw4Faults(edac);
        estimates = new Rw4Estimates(edac, mechanism, 1 / FRAME_HZ);
        telemetry = new Rw4Telemetry(chip, loop);
    }

    @Override
    void setFactoryValues(Mechanics mechanics) {
        edac.set(MOTOR_RESISTANCE, mechanics.ohms());
        edac.setU8(RESET_ENABLE, WATCHDOG_ENABLED);
        faults.setFactoryValues(mechanics);
    }

    @Override
    void clearStatus() {
        faults.clear();
    }

    @Override
    void resume() {
        super.resume();
        edac.setU8(HALT, 0);
        edac.setU8(LOCKUP, 0);
        edac.setU8(STARTUP_DELAY, STARTUP_FRAMES);
    }

    @Override
    void control(Mode commanded, boolean hallError) {
        if (edac.u8(HALT) != 0) {
            chip.state = Chip.State.HUNG;
        } else if (edac.u8(LOCKUP) != 0 && chip.family == Family.RW4_3A) {
            chip.dueReset = ResetCause.LOCKUP;
        }
        boolean starting = edac.u8(STARTUP_DELAY) != 0;
        if (starting) {
            edac.count(STARTUP_DELAY, -1);
        } else {
            faults.compare(mechanism.heat(), hallError);
        }
        boolean tripped = faults.summarise();
        Mode mode = starting || (tripped && commanded != Mode.RUNDOWN) ? Mode.IDLE : commanded;
        estimates.observe(mode);
        double emf = edac.get(Edac.MOTOR_KT) * edac.get(Edac.SPEED);
        double ohms = edac.get(MOTOR_RESISTANCE);
        double volts;
        if (mode.servosSpeed()) {
            volts = loop.amps(mode, edac.get(Edac.LIMIT_CURRENT)) * ohms + emf;
        } else {
            loop.rest();
            volts = openLoopVolts(mode, edac.get(Edac.COMMAND));
        }
        volts = SpeedLoop.within(volts, motor.supplyVolts());
        if (faults.compareCurrent((volts - emf) / ohms)) {
            motor.coast();
        } else {
            motor.drive(Drive.VOLTAGE, volts, heldCode(mode));
        }
    }

    /** Returns NaN for a mode that leaves the windings open. */
    private double openLoopVolts(Mode mode, double command) {
        return switch (mode) {
            case PWM -> command * motor.supplyVolts();
            case PWM_H -> Math.max(0, command) * motor.supplyVolts();
            case VOLTAGE -> command;
            case VOLTAGE_H -> Math.max(0, command);
            case SINUSOID_VOLTAGE -> loop.nextSinusoid();
            default -> Double.NaN;
        };
    }

    @Override
    void refresh(int file) {
        telemetry.refresh(file);
    }

    @Override
    void refresh(int first, int last) {
        super.refresh(first, last);
        faults.summarise();
    }
}
