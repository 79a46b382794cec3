package spindle.app.internal.downlink;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.port.StoredLog;
import spindle.link.internal.GroundLink;
import spindle.storage.internal.BoundedLog;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.SpacePackets;
import spindle.telemetry.internal.StoredRecords;

/** Takes one log down one link, in order, and knows how far the link has confirmed it. */
final class LogPlayback {
    private static final int WINDOW = 16;
    private static final long OUT_OF_TURN = -1;

    private final StoredLog log;
    private final GroundLink link;
    private final SpacePackets packets;
    private final Runnable wake;
    private final Cursor backlog;
    private final Deque<Long> onTheirWay = new ArrayDeque<>();
    private @Nullable Request request;

    private static final class Request {
        final Cursor cursor;
        final CommandType.Ending ending;
        long sent;

        Request(Cursor cursor, CommandType.Ending ending) {
            this.cursor = cursor;
            this.ending = ending;
        }
    }

    LogPlayback(StoredLog log, long position, GroundLink link, SpacePackets packets, Runnable wake) {
        this.log = log;
        this.link = link;
        this.packets = packets;
        this.wake = wake;
        backlog = new Cursor(log.journal(), Math.min(position, log.journal().next()), Long.MAX_VALUE, wake);
    }

    StoredLog log() {
        return log;
    }

    /** Returns where a later start must go on. After a crash, the numbers that were on no disk are used again. */
    long position() {
        long unconfirmed = onTheirWay.stream()
                .filter(each -> each != OUT_OF_TURN)
                .findFirst()
                .orElse(backlog.position());
        return Math.min(unconfirmed, log.journal().unwritten());
    }

    long behind() {
        return log.journal().next() - Math.max(backlog.position(), log.journal().first());
    }

    boolean busy() {
        return request != null || backlog.more() || !onTheirWay.isEmpty();
    }

    /** A request that was left from an earlier pass gives way to this one. */
    void ask(long first, long last, CommandType.Ending ending) {
        if (request != null) {
            request.ending.end(false, "a newer request replaced this one, at record " + request.cursor.position());
        }
        request = new Request(
                new Cursor(log.journal(), first, Math.min(last, log.journal().next() - 1), wake), ending);
        wake.run();
    }

    /** Hands the link one entry, if there is one and the link has room. */
    boolean sendOne() {
        for (int waiting = link.waiting(log.topic()); onTheirWay.size() > waiting; ) {
            onTheirWay.removeFirst();
        }
        Request asked = request;
        if (asked != null && !asked.cursor.more() && !onTheirWay.contains(OUT_OF_TURN)) {
            request = null;
            asked.ending.end(true, asked.sent + " records were sent");
        }
        if (onTheirWay.size() >= WINDOW) {
            return false;
        }
        BoundedLog.Entry entry = asked == null ? null : asked.cursor.poll();
        if (asked != null && entry != null) {
            asked.sent++;
            send(entry, OUT_OF_TURN);
            return true;
        }
        entry = backlog.poll();
        if (entry != null) {
            send(entry, entry.sequence());
        }
        return entry != null;
    }

    /** Sends an entry now. It goes again in its turn. */
    void sendAhead(BoundedLog.Entry entry) {
        if (onTheirWay.size() < 4 * WINDOW) {
            send(entry, OUT_OF_TURN);
        }
    }

    private void send(BoundedLog.Entry entry, long turn) {
        try {
            byte[] json = StoredRecords.json(entry.content());
            byte[] packet = log.packet(packets, json, entry.sequence());
            if (link.offer(log.topic(), json, packet)) {
                onTheirWay.add(turn);
            }
        } catch (IOException e) {
            log.journal().unreadable(entry.sequence());
        }
    }
}
