package spindle.wheel.internal.ops;

import java.io.IOException;
import java.util.Locale;
import spindle.wheel.WheelException;
import spindle.wheel.WheelException.Kind;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** Exchanges with one wheel, and the words for their failures. */
final class Session {
    static final int ATTEMPTS = 3;
    static final long MILLIS = 1_000_000;

    /** Something about the wheel that may come true. */
    interface Condition {
        boolean holds() throws IOException;
    }

    // No ICD gives the time to boot or to store; public drivers wait up to 3 s.
    private static final long PATIENCE_NANOS = 5000 * MILLIS;

    final NspMaster master;
    final WheelModel model;
    final int address;
    private Code code = Code.PING;

    Session(NspMaster master, WheelModel model, int address) {
        this.master = master;
        this.model = model;
        this.address = address;
    }

    WheelFamily family() {
        return model.family();
    }

    NspMessage begin(Code next) {
        code = next;
        return master.command(address, next);
    }

    /** Sends a command that is safe to repeat, and returns its reply. */
    NspMessage ask(int replyLength) throws IOException {
        return require(master.exchange(replyLength, ATTEMPTS));
    }

    NspMessage require(Outcome outcome) throws IOException {
        if (outcome == Outcome.SILENT) {
            throw silent();
        }
        if (outcome == Outcome.NACK) {
            Code refused = code;
            if (refused.number() >= Code.READ_FILE.number() && !running()) {
                throw failure(Kind.BOOTLOADER, "is in its bootloader, which has no registers or modes");
            }
            throw failure(Kind.REFUSED, "refused " + refused);
        }
        return master.reply();
    }

    /** Only the application has file commands. Unlike the PING text, that is promised (RW4 ICD 11.4). */
    boolean running() throws IOException {
        begin(Code.READ_FILE).u8(0);
        Outcome outcome = master.exchange(6, ATTEMPTS);
        if (outcome == Outcome.SILENT) {
            throw silent();
        }
        return outcome == Outcome.ACK;
    }

    /** Polls, through silence, until the condition holds. */
    void await(Condition condition, String otherwise) throws IOException {
        long end = master.transport().nanos() + PATIENCE_NANOS;
        do {
            master.pause(20 * MILLIS);
            try {
                if (condition.holds()) {
                    return;
                }
            } catch (WheelException e) {
                if (e.kind() != Kind.SILENT || master.transport().nanos() - end >= 0) {
                    throw e;
                }
            }
        } while (master.transport().nanos() - end < 0);
        throw failure(Kind.MISMATCH, otherwise);
    }

    WheelException silent() {
        return failure(Kind.SILENT, "gave no reply");
    }

    WheelException failure(Kind kind, String what) {
        return new WheelException(
                kind,
                String.format(
                        Locale.ROOT,
                        "wheel 0x%02X on %s %s",
                        address,
                        master.transport().name(),
                        what));
    }

    static void append(NspMessage message, byte[] data) {
        for (byte value : data) {
            message.u8(value);
        }
    }
}
