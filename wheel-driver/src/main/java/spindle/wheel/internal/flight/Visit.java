package spindle.wheel.internal.flight;

import java.io.IOException;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** One wheel's turn in a bus cycle. The flight thread writes the order and reads the result; the worker runs it. */
final class Visit {
    enum Order {
        /** Read the wheel without changing it, or start it if it is in its bootloader. */
        JOIN,
        /** Send the set-point and read the speed. */
        DRIVE
    }

    enum Result {
        DONE,
        IN_BOOTLOADER,
        SILENT
    }

    // These have the same numbers in both families.
    private static final int MODE_FILE = 0x00;
    private static final int SPEED_FILE = 0x15;
    private static final int INERTIA_FILE = 0x28;
    private static final int LIMIT_SPEED_FILE = 0x33;
    private static final int SPEED_MODE = 0x03;

    private final WheelFamily family;

    Order order = Order.JOIN;
    int address;
    int attempts;
    double setPointRadPerSec;

    Result result = Result.SILENT;
    double speedRadPerSec;
    double inertiaKgM2;
    double limitRadPerSec;
    /** What the wheel was holding when joined; NaN unless it was in SPEED mode. */
    double heldRadPerSec;

    Visit(WheelFamily family) {
        this.family = family;
    }

    void run(NspMaster master) throws IOException {
        Outcome outcome = order == Order.JOIN ? join(master) : drive(master);
        result = switch (outcome) {
            case ACK -> Result.DONE;
            case NACK -> Result.IN_BOOTLOADER;
            case SILENT -> Result.SILENT;
        };
    }

    private Outcome join(NspMaster master) throws IOException {
        master.command(address, Code.READ_FILE)
                .u8(MODE_FILE)
                .u8(SPEED_FILE)
                .u8(INERTIA_FILE)
                .u8(LIMIT_SPEED_FILE);
        Outcome outcome = master.exchange(21, attempts);
        if (outcome == Outcome.ACK) {
            NspMessage reply = master.reply();
            heldRadPerSec = reply.u8At(1) == SPEED_MODE ? reply.f32At(2) : Double.NaN;
            speedRadPerSec = reply.f32At(7);
            inertiaKgM2 = reply.f32At(12);
            limitRadPerSec = reply.f32At(17);
        } else if (outcome == Outcome.NACK) {
            // Only a bootloader refuses to read files. Whether INIT took is seen at the next visit.
            master.command(address, Code.INIT).u32(family.applicationAddress());
            master.exchange(4, 1);
        }
        return outcome;
    }

    private Outcome drive(NspMaster master) throws IOException {
        master.command(address, Code.WRITE_FILE).u8(MODE_FILE).u8(SPEED_MODE).f32(setPointRadPerSec);
        Outcome outcome = master.exchange(6, attempts);
        if (outcome != Outcome.ACK) {
            return outcome;
        }
        master.command(address, Code.READ_FILE).u8(SPEED_FILE);
        outcome = master.exchange(5, attempts);
        if (outcome == Outcome.ACK) {
            speedRadPerSec = master.reply().f32At(1);
        }
        return outcome;
    }
}
