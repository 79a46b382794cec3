package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.HallSensors;
import spindle.emulator.internal.physics.Mechanics;
import spindle.emulator.internal.physics.Mechanism;
import spindle.emulator.internal.physics.Motor;

/** What the application programs of both families do alike. */
abstract sealed class Application permits Rw4Application, Rw3Application {
    private static final double FACTORY_SPEED_AGE_SECONDS = 0.15;

    final Chip chip;
    final Edac edac;
    final Mechanism mechanism;
    final Motor motor;
    final SpeedLoop loop;
    final long frameNanos;

    private final double torqueHz;
    private final Mode[] modes;
    private final ParameterStore store;

    /** Takes the frame rate, and the rate that the ICD's torque formula uses. */
    Application(Chip chip, ParameterStore store, double frameHz, double torqueHz) {
        this.chip = chip;
        this.store = store;
        this.torqueHz = torqueHz;
        edac = chip.edac;
        mechanism = chip.mechanism;
        motor = mechanism.motor();
        frameNanos = Math.round(1e9 / frameHz);
        loop = new SpeedLoop(edac, 1 / frameHz);
        modes = Mode.byNumber(chip.family);
    }

    /** Sets the family's own parameters as the factory does. */
    abstract void setFactoryValues(Mechanics mechanics);

    /** Clears what stored parameters must not bring back. */
    abstract void clearStatus();

    /** Drives the motor for one frame. */
    abstract void control(Mode commanded, boolean hallError);

    /** Brings a telemetry file up to date. Most are worked out only when someone reads them. */
    abstract void refresh(int file);

    /** Starts in IDLE, with the stored parameters if there are any. */
    final void start() {
        if (!store.load(edac)) {
            Mechanics mechanics = mechanism.mechanics();
            edac.clear(0, Edac.SIZE - 1);
            edac.set(Edac.INERTIA, mechanics.inertiaKgM2());
            edac.set(Edac.MOTOR_KT, mechanics.kt());
            edac.set(Edac.MAX_SPEED_AGE, FACTORY_SPEED_AGE_SECONDS);
            edac.set(Edac.LIMIT_SPEED, mechanics.limitRadPerSec());
            edac.set(Edac.LIMIT_CURRENT, mechanics.limitAmps());
            edac.set(Edac.SINUSOID_FREQ, 1);
            new GainSchedule(edac).setFactoryValues(mechanics);
            setFactoryValues(mechanics);
        }
        edac.setU8(Edac.MODE, Mode.IDLE.number(chip.family));
        edac.set(Edac.COMMAND, 0);
        edac.set(Edac.SPEED, 0);
        edac.clear(4 * Edac.PREVIOUS_SPEED, 4 * Edac.ACCEL_TARGET + 3);
        edac.clear(4 * Edac.TORQUE_T0, 4 * Edac.TORQUE_T4 + 3);
        edac.clear(Edac.HALL_IMPOSSIBLE, Edac.USED_TABLE_SIZE);
        clearStatus();
        resume();
    }

    /** Starts with EDAC memory as it is. */
    void resume() {
        mechanism.hall().clear();
        loop.rest();
    }

    final void frame() {
        HallSensors hall = mechanism.hall();
        double previous = edac.get(Edac.SPEED);
        edac.set(Edac.PREVIOUS_SPEED, previous);
        edac.set(Edac.SPEED, hall.estimateRadPerSec(mechanism.seconds(), edac.get(Edac.MAX_SPEED_AGE)));
        for (int file = Edac.TORQUE_T4; file > Edac.TORQUE_T0; file--) {
            edac.setBits(file, edac.bits(file - 1));
        }
        edac.set(Edac.TORQUE_T0, edac.get(Edac.INERTIA) * (edac.get(Edac.SPEED) - previous) * torqueHz);
        edac.setU8(Edac.SPEED_TABLE_SIZE, hall.tableSize());
        edac.setU8(Edac.USED_TABLE_SIZE, hall.usedSize());
        int impossible = hall.takeImpossibleCodes();
        int skips = hall.takeSkips();
        edac.count(Edac.HALL_IMPOSSIBLE, impossible);
        edac.count(Edac.HALL_SKIP, skips);
        Mode mode = modes[edac.u8(Edac.MODE)];
        if (mode == Mode.STORE_FILES || mode == Mode.DEFAULT_FILES) {
            keepParameters(mode);
        }
        control(mode, impossible + skips > 0);
    }

    private void keepParameters(Mode mode) {
        double value = edac.get(Edac.COMMAND);
        if (value == 1) {
            edac.set(Edac.COMMAND, 0);
            if (mode == Mode.STORE_FILES) {
                store.save(edac);
            } else {
                store.erase();
            }
        } else if (value == 2 && mode == Mode.STORE_FILES && chip.family != Family.RW3) {
            // The factory's store fails silently, the bootloader FRAM being locked (RW4 ICD 12.5.10).
            edac.set(Edac.COMMAND, 0);
        }
    }

    /** Brings the bytes from one address to another up to date. */
    void refresh(int first, int last) {
        for (int file = first / 4; file <= last / 4; file++) {
            refresh(file);
        }
    }

    /** Returns the Hall code that the mode puts in place of the sensors', if it does. */
    final int heldCode(Mode mode) {
        return mode.holdsPhase() ? edac.u8(Edac.MODE) - mode.number(chip.family) + 1 : Motor.COMMUTATED;
    }
}
