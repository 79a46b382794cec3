package spindle.wheel.internal.flight;

import static spindle.wheel.internal.flight.FileNumbers.ACCEL_TARGET;
import static spindle.wheel.internal.flight.FileNumbers.INERTIA;
import static spindle.wheel.internal.flight.FileNumbers.LIMIT_CURRENT;
import static spindle.wheel.internal.flight.FileNumbers.LIMIT_SPEED;
import static spindle.wheel.internal.flight.FileNumbers.MODE;
import static spindle.wheel.internal.flight.FileNumbers.SPEED;
import static spindle.wheel.internal.flight.FileNumbers.SPEED_MODE;
import static spindle.wheel.internal.flight.FileNumbers.TORQUE_MODE;

import java.io.IOException;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** One wheel's turn in a bus cycle. */
final class WheelTransaction extends Job {
    enum Order {
        /** See whether anything answers, and what its serial number is. It changes nothing. */
        IDENTIFY,
        /** Read the wheel and give it its limits, or start it if it is in its bootloader. */
        JOIN,
        /** Send a mode and its value, and read the speed. */
        DRIVE,
        /** Read the mode and the speed, and have the wheel hold that speed if the mode would change it. */
        HOLD,
        /** Only read the speed. */
        WATCH
    }

    static final long NO_SERIAL = 0;

    private static final int RW4_SERIAL_CHANNEL = 0x05;

    private final WheelFamily family;
    private final WheelSettings.Limits limits;
    private final CycleSettings.Kind kind;
    private final SpeedHold speedHold;

    Order order = Order.IDENTIFY;
    /** Whether the wheel answered last time. Such transactions go first, and are never put off. */
    boolean expected;

    boolean mayStart;
    /** Whether a JOIN leaves the mode as the ground has set it. */
    boolean lent;

    int mode;
    double value;

    /** A NACK of anything but IDENTIFY means that the wheel is in its bootloader. */
    Outcome outcome = Outcome.SILENT;

    boolean startSent;
    boolean startTaken;
    /** Whether the wheel holds the mode and value that it was sent. */
    boolean taken;

    long serial;
    double speedRadPerSec;
    double inertiaKgM2;
    double limitRadPerSec;
    /** The wheel's own set-point, where a transaction shows it; otherwise NaN. */
    double heldRadPerSec;

    WheelTransaction(WheelSettings wheel, CycleSettings.Kind kind, SpeedHold speedHold) {
        this.speedHold = speedHold;
        this.family = wheel.model().family();
        this.limits = wheel.limits();
        this.kind = kind;
    }

    @Override
    int dataBytes() {
        return order == Order.JOIN ? 31 : order == Order.DRIVE || order == Order.HOLD ? 13 : 6;
    }

    @Override
    void run(NspMaster master, int attempts) throws IOException {
        startSent = false;
        heldRadPerSec = Double.NaN;
        outcome = switch (order) {
            case IDENTIFY -> identify(master, attempts);
            case JOIN -> join(master, attempts);
            case DRIVE -> drive(master, attempts);
            case HOLD -> hold(master, attempts);
            case WATCH -> read(master, false, attempts);
        };
        boolean madeSafe = outcome == Outcome.ACK && order == Order.DRIVE && taken && SpeedHold.safe(mode);
        if (madeSafe || (outcome == Outcome.NACK && order != Order.IDENTIFY)) {
            speedHold.needed(false);
        }
    }

    /**
     * Writes the configured limits where the wheel has others, and returns its speed limit. That limit waits while the
     * rotor is above it, or the wheel would brake as hard as it can.
     */
    static double enforce(
            NspMaster master, int address, WheelSettings.Limits limits, double speed, float hasSpeed, float hasCurrent)
            throws IOException {
        boolean setSpeed = Math.abs(speed) <= limits.speedRadPerSec() && hasSpeed != (float) limits.speedRadPerSec();
        boolean setCurrent = limits.currentA() > 0 && hasCurrent != (float) limits.currentA();
        if (!setSpeed && !setCurrent) {
            return hasSpeed;
        }
        NspMessage command = master.command(address, Code.WRITE_FILE);
        if (setSpeed) {
            command.u8(LIMIT_SPEED).f32(limits.speedRadPerSec());
        }
        if (setCurrent) {
            command.u8(LIMIT_CURRENT).f32(limits.currentA());
        }
        if (master.exchange(10, 1) != Outcome.ACK) {
            return Double.NaN;
        }
        return setSpeed ? master.reply().f32At(1) : hasSpeed;
    }

    // DIAGNOSTIC is kept for a wheel that has answered, since the master needs it free to get back in step.
    private Outcome identify(NspMaster master, int attempts) throws IOException {
        master.command(address, Code.READ_FILE).u8(SPEED);
        Outcome answer = master.exchange(5, attempts);
        serial = NO_SERIAL;
        if (answer != Outcome.SILENT && family == WheelFamily.RW4) {
            master.command(address, Code.DIAGNOSTIC).u8(RW4_SERIAL_CHANNEL);
            answer = master.exchange(5, attempts);
            serial = answer == Outcome.ACK
                    ? Integer.toUnsignedLong(master.reply().u32At(1))
                    : NO_SERIAL;
        }
        return answer;
    }

    private Outcome join(NspMaster master, int attempts) throws IOException {
        master.command(address, Code.READ_FILE)
                .u8(MODE)
                .u8(SPEED)
                .u8(INERTIA)
                .u8(LIMIT_SPEED)
                .u8(LIMIT_CURRENT);
        Outcome answer = master.exchange(26, attempts);
        if (answer == Outcome.ACK) {
            NspMessage reply = master.reply();
            heldRadPerSec = reply.u8At(1) == SPEED_MODE ? reply.f32At(2) : Double.NaN;
            speedRadPerSec = reply.f32At(7);
            inertiaKgM2 = reply.f32At(12);
            int found = reply.u8At(1);
            float hasSpeed = reply.f32At(17);
            float hasCurrent = reply.f32At(22);
            if (!lent && speedHold.recover(master, address, found, speedRadPerSec) && !SpeedHold.safe(found)) {
                heldRadPerSec = speedRadPerSec;
            }
            limitRadPerSec = enforce(master, address, limits, speedRadPerSec, hasSpeed, hasCurrent);
        } else if (answer == Outcome.NACK && mayStart) {
            // Only a bootloader refuses to read files. Whether INIT took is seen at the next transaction.
            master.command(address, Code.INIT).u32(family.applicationAddress());
            startSent = true;
            startTaken = master.exchange(4, 1) == Outcome.ACK;
        }
        return answer;
    }

    private Outcome hold(NspMaster master, int attempts) throws IOException {
        Outcome answer = read(master, true, attempts);
        taken = answer == Outcome.ACK
                && speedHold.apply(master, address, master.reply().u8At(1), speedRadPerSec);
        return answer;
    }

    private Outcome drive(NspMaster master, int attempts) throws IOException {
        if (!SpeedHold.safe(mode)) {
            speedHold.needed(true);
        }
        master.command(address, Code.WRITE_FILE).u8(MODE).u8(mode).f32(value);
        if (kind == CycleSettings.Kind.READBACK) {
            master.sendUnpolled();
            return read(master, true, attempts);
        }
        Outcome answer = master.exchange(6, attempts);
        if (answer != Outcome.ACK) {
            return answer;
        }
        taken = holdsTheCommand(master.reply());
        return read(master, false, attempts);
    }

    private Outcome read(NspMaster master, boolean withMode, int attempts) throws IOException {
        boolean withTarget = order == Order.DRIVE && mode == TORQUE_MODE;
        NspMessage command = master.command(address, Code.READ_FILE);
        if (withMode) {
            command.u8(MODE);
        }
        command.u8(SPEED);
        if (withTarget) {
            command.u8(ACCEL_TARGET);
        }
        int at = withMode ? 6 : 0;
        Outcome answer = master.exchange(at + (withTarget ? 10 : 5), attempts);
        if (answer == Outcome.ACK) {
            NspMessage reply = master.reply();
            taken = withMode ? holdsTheCommand(reply) : taken;
            speedRadPerSec = reply.f32At(at + 1);
            heldRadPerSec = withTarget ? reply.f32At(at + 6) : Double.NaN;
        }
        return answer;
    }

    private boolean holdsTheCommand(NspMessage reply) {
        return reply.u8At(1) == mode && reply.f32At(2) == (float) value;
    }
}
