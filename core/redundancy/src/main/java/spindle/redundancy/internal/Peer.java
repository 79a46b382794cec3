package spindle.redundancy.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What this computer knows of another. */
final class Peer {
    /** So long without a status, or a change on its line, and a computer has failed. */
    static final long SILENT_NANOS = 800_000_000;
    // It builds the flight program then, and says nothing meanwhile.
    private static final long CLAIM_NANOS = 5_000_000_000L;

    final int node;
    /** Its start's nonce and its clock, from its last message, which go back to it as proof of freshness. */
    long nonce;

    long clock;

    @Nullable
    Status status;

    long statusNanos;
    /** When this computer sent the last message that the peer is known to have heard. */
    long echoNanos;
    /** Until then, nothing may be confirmed that the peer lacks. */
    long trustedUntilNanos;

    ControlState reported = ControlState.FAILED;
    private boolean lineSeen;
    private long lineNanos;
    private boolean lineInControl;

    Peer(int node, long nowNanos) {
        this.node = node;
        trustedUntilNanos = nowNanos;
    }

    /** Returns its status, unless it has fallen silent. */
    Optional<Status> live(long nowNanos) {
        Status last = status;
        return last == null
                        || nowNanos - statusNanos > (last.state() == ControlState.CLAIMING ? CLAIM_NANOS : SILENT_NANOS)
                ? Optional.empty()
                : Optional.of(last);
    }

    void lineChanged(boolean inControl, long nowNanos) {
        lineSeen = true;
        lineNanos = nowNanos;
        lineInControl = inControl;
    }

    /** The lines stand in for status messages that do not come. */
    ControlState state(long nowNanos) {
        ControlState byLines = !lineSeen || nowNanos - lineNanos > SILENT_NANOS
                ? ControlState.FAILED
                : lineInControl ? ControlState.IN_CONTROL : ControlState.STANDBY;
        return live(nowNanos).map(Status::state).orElse(byLines);
    }
}
