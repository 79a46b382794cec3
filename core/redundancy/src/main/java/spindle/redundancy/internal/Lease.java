package spindle.redundancy.internal;

import java.util.List;
import java.util.function.Predicate;

/**
 * Whether this computer knows of every command that has run, and what it owes the others for the same end.
 *
 * <p>A computer that names another as trusted promises to confirm nothing that the other lacks, for a lease. One that
 * takes control within a lease has therefore missed nothing. Any other is in doubt.
 */
final class Lease {
    private static final long LEASE_NANOS = 4_000_000_000L;
    // For clocks that run at different rates.
    private static final long MARGIN_NANOS = 100_000_000;

    private final int node;
    private final int others;
    private final List<Peer> peers;
    private final Replica replica;
    private long untilNanos;
    private int lessor;

    Lease(Node own, List<Peer> peers, Replica replica, long nowNanos) {
        node = own.number();
        others = own.others();
        this.peers = peers;
        this.replica = replica;
        untilNanos = nowNanos;
    }

    boolean sure(long nowNanos) {
        return !replica.met() || nowNanos - untilNanos < 0;
    }

    boolean hearsAll(long nowNanos) {
        return peers.stream().filter(peer -> peer.live(nowNanos).isPresent()).count() >= others;
    }

    /** Renews this computer's lease, from the one in control or else from all the others together. */
    void renew(long nowNanos) {
        long oldest = nowNanos;
        int vouching = 0;
        for (Peer peer : peers) {
            Status status = peer.live(nowNanos)
                    .filter(it -> (it.trusting() >> node & 1) != 0)
                    .orElse(null);
            if (status != null && status.state() == ControlState.IN_CONTROL) {
                if (status.sure() && status.version().equals(replica.version())) {
                    extend(peer.echoNanos, peer.node);
                }
                return;
            }
            if (status != null && status.version().compareTo(replica.version()) <= 0) {
                vouching++;
                oldest = peer.echoNanos - oldest < 0 ? peer.echoNanos : oldest;
            }
        }
        if (vouching >= others) {
            extend(oldest, 0);
        }
    }

    /** Another has taken control, and has promised nothing yet. */
    void driving(int other, long nowNanos) {
        if (lessor != 0 && other != lessor) {
            untilNanos = nowNanos;
        }
    }

    /** Promises a lease to each computer that is heard, and returns them as a status names them. */
    int promise(long nowNanos) {
        int trusted = 0;
        for (Peer peer : peers) {
            if (peer.live(nowNanos).isPresent() && nowNanos - peer.statusNanos <= Peer.SILENT_NANOS) {
                peer.trustedUntilNanos = nowNanos + LEASE_NANOS;
                trusted |= 1 << peer.node;
            }
        }
        return trusted;
    }

    /** The computer that had control before counts on no lease: it has ended, or will hear this one's calls. */
    void release(long nowNanos) {
        peers.stream()
                .filter(peer -> peer.status != null
                        && (peer.status.state() == ControlState.IN_CONTROL
                                || peer.status.state() == ControlState.FAILED))
                .forEach(peer -> peer.trustedUntilNanos = nowNanos);
    }

    /** Returns whether every computer that may count on a lease has something. */
    boolean allHave(Predicate<Status> has, long nowNanos) {
        return peers.stream()
                .allMatch(peer ->
                        nowNanos - peer.trustedUntilNanos >= 0 || (peer.status != null && has.test(peer.status)));
    }

    private void extend(long fromNanos, int by) {
        untilNanos = fromNanos + LEASE_NANOS - MARGIN_NANOS;
        lessor = by;
    }
}
