package spindle.app.internal.task;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.state.Journal;
import spindle.storage.internal.BoundedLog;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;

/** Sends a span of a log's entries again, in order, a few at a time. */
final class Replay {
    private static final int BATCH = 50;

    private final Journal journal;
    private final Deque<BoundedLog.Entry> read = new ArrayDeque<>();
    private CommandType.@Nullable Ending ending;
    private long next;
    private long last;
    private long sent;
    private boolean reading;

    Replay(Journal journal) {
        this.journal = journal;
    }

    boolean busy() {
        return ending != null;
    }

    void begin(long first, long through, CommandType.Ending end) throws CommandRefusal {
        if (busy()) {
            throw new CommandRefusal("that log is being sent already, and is at " + next);
        }
        ending = end;
        next = first;
        last = Math.min(through, journal.next() - 1);
        sent = 0;
    }

    /** Returns the next entry's content, if it has been read. */
    Optional<byte[]> poll() {
        CommandType.Ending end = ending;
        if (end != null && read.isEmpty() && !reading) {
            if (next > last) {
                ending = null;
                end.end(true, sent + " records were sent");
            } else {
                reading = true;
                journal.read(next, BATCH, this::take);
            }
        }
        sent += read.isEmpty() ? 0 : 1;
        return Optional.ofNullable(read.poll()).map(BoundedLog.Entry::content);
    }

    private void take(List<BoundedLog.Entry> entries) {
        reading = false;
        entries.stream().filter(entry -> entry.sequence() <= last).forEach(read::add);
        next = entries.isEmpty() ? last + 1 : entries.get(entries.size() - 1).sequence() + 1;
    }
}
