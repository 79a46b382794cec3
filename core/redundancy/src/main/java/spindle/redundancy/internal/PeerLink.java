package spindle.redundancy.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import spindle.board.internal.Datagrams;
import spindle.link.internal.CommandKey;

/**
 * Messages between the computers, signed and known to be fresh. Big-endian:
 *
 * <pre>
 * format u8, 1 | node u8 | nonce u64 | clock u64 | for each other node, in order: its nonce u64 | its clock u64
 * | kind u8 | body | the first 16 bytes of an HMAC-SHA256 of all that
 * </pre>
 *
 * <p>A message counts only if it gives back this start's nonce and a recent reading of this clock, so a recording is of
 * no use later, and no two clocks need agree.
 */
final class PeerLink {
    /** Takes the body of a fresh message. */
    interface Receiver {
        void take(Peer from, int kind, ByteBuffer body);
    }

    private static final byte FORMAT = 1;
    private static final int HEADER = 2 + 2 * Long.BYTES * Node.MOST + 1;
    private static final int TAG = 16;
    private static final long FRESH_NANOS = 2_000_000_000L;
    private static final long RESTARTED_NANOS = 400_000_000;
    private static final int MOST_A_STEP = 64;

    private final Datagrams datagrams;
    private final CommandKey key;
    private final int node;
    private final long nonce;
    private final List<Peer> peers;
    private final long startNanos;
    private long clock;
    private long refused;
    private long twins;

    PeerLink(Ports ports, int node, List<Peer> peers, long nowNanos) {
        this.node = node;
        this.peers = peers;
        datagrams = ports.datagrams();
        nonce = ports.nonce();
        key = ports.key().rotated(("coordination of " + ports.id()).getBytes(US_ASCII));
        startNanos = nowNanos;
    }

    /** Returns how many messages were not signed with this spacecraft's key. */
    long refused() {
        return refused;
    }

    /** Returns how many came from another computer with this one's number. */
    long twins() {
        return twins;
    }

    void send(int kind, byte[] body, long nowNanos) {
        clock = Math.max(clock + 1, nowNanos - startNanos);
        ByteBuffer out = ByteBuffer.allocate(HEADER + body.length + TAG);
        out.put(FORMAT).put((byte) node).putLong(nonce).putLong(clock);
        peers.forEach(peer -> out.putLong(peer.nonce).putLong(peer.clock));
        out.put((byte) kind).put(body);
        datagrams.send(out.put(key.tag(out.array(), out.position()), 0, TAG).array());
    }

    void receive(Receiver receiver, long nowNanos) {
        for (int i = 0; i < MOST_A_STEP; i++) {
            byte[] bytes = datagrams.poll();
            if (bytes == null) {
                return;
            }
            int end = bytes.length - TAG;
            if (end < HEADER
                    || bytes[0] != FORMAT
                    || !MessageDigest.isEqual(
                            Arrays.copyOf(key.tag(bytes, end), TAG), Arrays.copyOfRange(bytes, end, bytes.length))) {
                refused++;
                continue;
            }
            ByteBuffer in = ByteBuffer.wrap(bytes, 2, end - 2);
            twins += bytes[1] == node && in.getLong(2) != nonce ? 1 : 0;
            peers.stream()
                    .filter(peer -> peer.node == bytes[1])
                    .findFirst()
                    .ifPresent(peer -> open(peer, in, receiver, nowNanos));
        }
    }

    private void open(Peer peer, ByteBuffer in, Receiver receiver, long nowNanos) {
        long itsNonce = in.getLong();
        long itsClock = in.getLong();
        int mine = in.position() + 2 * Long.BYTES * (node - (node > peer.node ? 2 : 1));
        long echoNanos = startNanos + in.getLong(mine + Long.BYTES);
        boolean fresh = in.getLong(mine) == nonce && nowNanos - echoNanos <= FRESH_NANOS;
        boolean quiet = peer.status == null || nowNanos - peer.statusNanos > RESTARTED_NANOS;
        if (itsNonce == peer.nonce ? itsClock <= peer.clock : !fresh && !quiet) {
            return;
        }
        peer.nonce = itsNonce;
        peer.clock = itsClock;
        if (fresh) {
            peer.echoNanos = echoNanos;
            receiver.take(peer, in.get(HEADER - 1), in.position(HEADER));
        }
    }
}
