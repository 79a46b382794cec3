package spindle.redundancy.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import spindle.app.internal.state.Journal;
import spindle.storage.internal.BoundedLog;
import spindle.storage.internal.Fields;

/**
 * Brings the other computers' copies up to date, a piece at a time, each sent until the peer's status shows it.
 *
 * <pre>
 * a piece     to node u8 | piece u64 | offset u32 | length of the piece u32 | up to 1024 bytes of it
 * a piece    0 | the records, deflated;  or 1 (whole-orbit) or 2 (events) | each entry: sequence u64 | length u16 | bytes
 * </pre>
 */
final class StateReplicator {
    static final int KIND = 1;

    private static final int PIECE = 1024;
    private static final int LONGEST = 4 << 20;
    private static final int BATCH = 10;
    private static final long CATCH_UP = 1500;
    private static final long AGAIN_NANOS = 300_000_000;

    private static final class Outgoing {
        byte[] bytes = {};
        long id;
        int sentFrom = -1;
        long sentNanos;
        boolean reading;
    }

    private final PeerLink link;
    private final Replica replica;
    private final int node;
    private final Map<Peer, Outgoing> outgoing = new HashMap<>();
    private final ByteArrayOutputStream incoming = new ByteArrayOutputStream();
    private List<Journal> logs;
    private long lastId;
    private long incomingId;
    private long incomingNanos;
    private boolean unfinished;

    /** The logs are the whole-orbit one and that of the events. */
    StateReplicator(PeerLink link, Replica replica, int node, long nonce, List<Journal> logs) {
        this.link = link;
        this.replica = replica;
        this.node = node;
        this.logs = logs;
        lastId = nonce;
    }

    void moveTo(List<Journal> flown) {
        logs = flown;
        outgoing.clear();
    }

    long next(int log) {
        return logs.get(log).next();
    }

    long piece() {
        return incomingId;
    }

    long offset() {
        return incoming.size();
    }

    void flush() {
        logs.forEach(Journal::flushIfDue);
    }

    /** Sends a standby what it lacks: everything from the computer in control, and else only records that are newer. */
    void serve(Peer peer, Status status, boolean inControl, long nowNanos) {
        Outgoing out = outgoing.computeIfAbsent(peer, key -> new Outgoing());
        int offset = status.piece() == out.id ? (int) status.offset() : 0;
        if (offset < out.bytes.length) {
            if (offset != out.sentFrom || nowNanos - out.sentNanos >= AGAIN_NANOS) {
                int length = Math.min(PIECE, out.bytes.length - offset);
                link.send(
                        KIND,
                        ByteBuffer.allocate(17 + length)
                                .put((byte) peer.node)
                                .putLong(out.id)
                                .putInt(offset)
                                .putInt(out.bytes.length)
                                .put(out.bytes, offset, length)
                                .array(),
                        nowNanos);
                out.sentFrom = offset;
                out.sentNanos = nowNanos;
            }
            return;
        }
        out.bytes = new byte[0];
        int order = replica.version().compareTo(status.version());
        if (inControl ? order != 0 : order > 0) {
            begin(out, records());
            serve(peer, status, inControl, nowNanos);
        } else if (inControl && !out.reading && !read(out, 0, status.nextWholeOrbit())) {
            read(out, 1, status.nextEvent());
        }
    }

    /** What was on its way to a peer that has gone may be out of date when it is back. */
    void forget(Peer peer) {
        outgoing.remove(peer);
    }

    /** Takes a piece, as a standby. Returns whether it was for this computer. */
    boolean take(ByteBuffer piece, boolean fromControl, long nowNanos) {
        if (piece.get() != node) {
            return false;
        }
        long id = piece.getLong();
        int offset = piece.getInt();
        int length = piece.getInt();
        // Of two senders, the first is let finish.
        if (id != incomingId && offset == 0 && (!unfinished || nowNanos - incomingNanos > 2 * AGAIN_NANOS)) {
            incomingId = id;
            incoming.reset();
        }
        if (id == incomingId && offset == incoming.size() && offset < length && length <= LONGEST) {
            incomingNanos = nowNanos;
            incoming.writeBytes(rest(piece));
            unfinished = incoming.size() < length;
            if (!unfinished) {
                unpack(ByteBuffer.wrap(incoming.toByteArray()), fromControl);
            }
        }
        return true;
    }

    private boolean read(Outgoing out, int log, long from) {
        Journal journal = logs.get(log);
        // The peer has had control, and has used those numbers.
        journal.skipTo(from);
        if (from == journal.next()) {
            return false;
        }
        out.reading = true;
        journal.read(Math.max(from, journal.next() - CATCH_UP), BATCH, entries -> {
            out.reading = false;
            ByteArrayOutputStream piece = new ByteArrayOutputStream();
            piece.write(1 + log);
            // An entry with no bytes only moves the peer's count on, past numbers that no log here has.
            for (BoundedLog.Entry entry :
                    entries.isEmpty() ? List.of(new BoundedLog.Entry(journal.next() - 1, new byte[0])) : entries) {
                piece.writeBytes(ByteBuffer.allocate(10)
                        .putLong(entry.sequence())
                        .putShort((short) entry.content().length)
                        .array());
                piece.writeBytes(entry.content());
            }
            if (out.bytes.length == 0) {
                begin(out, piece.toByteArray());
            }
        });
        return true;
    }

    private void begin(Outgoing out, byte[] piece) {
        out.bytes = piece;
        out.id = ++lastId;
        out.sentFrom = -1;
    }

    private byte[] records() {
        ByteArrayOutputStream piece = new ByteArrayOutputStream();
        piece.write(0);
        try (OutputStream packed = new DeflaterOutputStream(piece)) {
            packed.write(replica.snapshot());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return piece.toByteArray();
    }

    private void unpack(ByteBuffer piece, boolean fromControl) {
        int kind = piece.get();
        if (kind == 0) {
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(rest(piece)))) {
                Fields snapshot = Fields.of(in.readNBytes(LONGEST));
                if (fromControl || Replica.versionOf(snapshot).compareTo(replica.version()) > 0) {
                    replica.adopt(snapshot);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return;
        }
        while (kind <= logs.size() && piece.hasRemaining()) {
            Journal journal = logs.get(kind - 1);
            long sequence = piece.getLong();
            byte[] content = new byte[Short.toUnsignedInt(piece.getShort())];
            piece.get(content);
            journal.skipTo(content.length == 0 ? sequence + 1 : sequence);
            if (journal.next() == sequence) {
                journal.add(content);
            }
        }
    }

    private static byte[] rest(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }
}
