package spindle.wheel.internal.flight;

import static spindle.wheel.internal.flight.FileNumbers.IDLE_MODE;
import static spindle.wheel.internal.flight.FileNumbers.MODE;
import static spindle.wheel.internal.flight.FileNumbers.SPEED;
import static spindle.wheel.internal.flight.FileNumbers.SPEED_MODE;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.NspMaster.Outcome;

/**
 * Makes one wheel hold its present speed, if it is in a mode that would go on changing it. A wheel has no command
 * time-out, and only IDLE and SPEED are safe to leave it in.
 *
 * <p>Whichever thread has the bus keeps this up to date, so it is right even when the flight thread hangs.
 */
final class SpeedHold {
    static final int NO_MODE = -1;

    private final AtomicInteger abandonedMode = new AtomicInteger(NO_MODE);
    private volatile boolean needed = true;

    static boolean safe(int mode) {
        return mode == IDLE_MODE || mode == SPEED_MODE;
    }

    /** Returns true unless the wheel is known to be in a safe mode, or in its bootloader. */
    boolean needed() {
        return needed;
    }

    void needed(boolean now) {
        needed = now;
    }

    /** Returns, once, the unsafe mode in which the wheel was found with nothing steering it; or {@link #NO_MODE}. */
    int takeAbandonedMode() {
        return abandonedMode.getAndSet(NO_MODE);
    }

    /** Reads the wheel, and does what {@link #recover} does. */
    void run(NspMaster master, int address) throws IOException {
        master.command(address, Code.READ_FILE).u8(MODE).u8(SPEED);
        Outcome answer = master.exchange(11, 1);
        if (answer == Outcome.ACK) {
            recover(master, address, master.reply().u8At(1), master.reply().f32At(7));
        } else if (answer == Outcome.NACK) {
            needed = false;
        }
    }

    /** The same as {@link #apply}, for a wheel that nothing was steering, which is worth a report. */
    boolean recover(NspMaster master, int address, int mode, double speedRadPerSec) throws IOException {
        if (!safe(mode)) {
            abandonedMode.set(mode);
        }
        return apply(master, address, mode, speedRadPerSec);
    }

    /** Takes the mode and speed that have just been read, and returns whether the wheel is now in a safe mode. */
    boolean apply(NspMaster master, int address, int mode, double speedRadPerSec) throws IOException {
        boolean safe = safe(mode);
        if (!safe) {
            boolean known = Double.isFinite(speedRadPerSec);
            master.command(address, Code.WRITE_FILE)
                    .u8(MODE)
                    .u8(known ? SPEED_MODE : IDLE_MODE)
                    .f32(known ? speedRadPerSec : 0);
            safe = master.exchange(6, 1) == Outcome.ACK && safe(master.reply().u8At(1));
        }
        needed = !safe;
        return safe;
    }
}
