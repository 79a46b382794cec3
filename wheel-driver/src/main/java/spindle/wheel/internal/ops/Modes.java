package spindle.wheel.internal.ops;

import java.io.IOException;
import java.util.Set;
import spindle.wheel.Wheel;
import spindle.wheel.WheelException;
import spindle.wheel.WheelMode;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** File 0: the mode and its command value. */
final class Modes {
    private static final Set<String> WRITE_MEMORY = Set.of("STORE_FILES", "DEFAULT_FILES");
    private static final long STORE_NANOS = 500 * Session.MILLIS;

    private final Session session;
    private final Icd icd;

    Modes(Session session) {
        this.session = session;
        icd = Icd.of(session.family());
    }

    Wheel.Setpoint read() throws IOException {
        session.begin(Code.READ_FILE).u8(0);
        NspMessage reply = session.ask(6);
        return new Wheel.Setpoint(icd.modeName(reply.u8At(1)), Registers.widen(reply.f32At(2)));
    }

    void write(String name, double value, boolean confirmed) throws IOException {
        WheelMode mode = icd.mode(name);
        Rules.checkMode(mode, value, confirmed);
        boolean writesMemory = WRITE_MEMORY.contains(mode.name());
        if (writesMemory || mode.name().equals("RUNDOWN") || mode.unit().equals("step")) {
            trigger(mode, value);
        } else {
            begin(mode, value);
            verify(mode, session.ask(6));
        }
        if (writesMemory) {
            // RW4 ICD 12.5.10: the value returns to 0 once the write has been made.
            session.await(() -> read().value() == 0, "has not finished " + mode.name());
        }
    }

    /** Commands a mode that would act again if it were sent again. */
    private void trigger(WheelMode mode, double value) throws IOException {
        // The mode must differ beforehand, or reading it back could not show that the command arrived.
        if (read().mode().equals(mode.name())) {
            write("IDLE", 0, false);
        }
        for (int attempt = 0; attempt < Session.ATTEMPTS; attempt++) {
            begin(mode, value);
            Outcome outcome = session.master.exchange(6, 1, STORE_NANOS);
            if (outcome != Outcome.SILENT) {
                verify(mode, session.require(outcome));
                return;
            }
            if (read().mode().equals(mode.name())) {
                return;
            }
        }
        throw session.silent();
    }

    private void begin(WheelMode mode, double value) {
        session.begin(Code.WRITE_FILE).u8(0).u8(mode.number()).f32(value);
    }

    private void verify(WheelMode mode, NspMessage reply) throws WheelException {
        if (reply.u8At(1) != mode.number()) {
            throw session.failure(
                    WheelException.Kind.MISMATCH,
                    "is in mode " + icd.modeName(reply.u8At(1)) + " after being sent " + mode.name());
        }
    }
}
