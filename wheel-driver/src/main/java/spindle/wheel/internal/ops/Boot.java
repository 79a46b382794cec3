package spindle.wheel.internal.ops;

import java.io.IOException;
import spindle.wheel.WheelException;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster.Outcome;

/** INIT. A lost reply does not mean a lost command, so the wheel's state decides whether to send it again. */
final class Boot {
    private static final long LOAD_NANOS = 400 * Session.MILLIS;

    private final Session session;

    Boot(Session session) {
        this.session = session;
    }

    void start() throws IOException {
        if (session.running()) {
            return;
        }
        for (int attempt = 0; attempt < Session.ATTEMPTS; attempt++) {
            session.begin(Code.INIT).u32(session.family().applicationAddress());
            Outcome outcome = session.master.exchange(4, 1, LOAD_NANOS);
            if (outcome == Outcome.ACK) {
                session.await(
                        session::running, "accepted INIT but stays in its bootloader; its application may be damaged");
                return;
            }
            if (runsOnceItAnswers()) {
                return;
            }
        }
        throw session.failure(
                WheelException.Kind.REFUSED, "does not accept INIT; check that it is an " + session.family());
    }

    void init(long address) throws IOException {
        session.begin(Code.INIT).u32((int) address);
        session.require(session.master.exchange(4, 1, LOAD_NANOS));
    }

    void reset() throws IOException {
        boolean wasRunning = session.running();
        for (int attempt = 0; attempt < Session.ATTEMPTS; attempt++) {
            session.begin(Code.INIT);
            if (session.master.exchange(0, 1) == Outcome.ACK) {
                session.await(() -> !session.running(), "acknowledged the reset, but its application still runs");
                return;
            }
            if (!runsOnceItAnswers() && wasRunning) {
                return;
            }
        }
        throw session.failure(WheelException.Kind.REFUSED, "does not acknowledge a reset");
    }

    private boolean runsOnceItAnswers() throws IOException {
        boolean[] runs = {false};
        session.await(
                () -> {
                    runs[0] = session.running();
                    return true;
                },
                "gave no reply after INIT");
        return runs[0];
    }
}
