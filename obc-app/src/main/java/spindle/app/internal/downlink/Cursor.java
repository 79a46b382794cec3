package spindle.app.internal.downlink;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.state.Journal;
import spindle.storage.internal.BoundedLog;

/** Reads a span of a log in order, a few entries at a time. */
final class Cursor {
    private static final int BATCH = 50;

    private final Journal journal;
    private final long last;
    private final Runnable arrived;
    private final Deque<BoundedLog.Entry> read = new ArrayDeque<>();
    private long next;
    private boolean reading;

    /** The last argument hears when entries have come from the disk. */
    Cursor(Journal journal, long first, long last, Runnable arrived) {
        this.journal = journal;
        this.last = last;
        this.arrived = arrived;
        next = first;
    }

    /** Returns the number of the first entry that has not been taken. */
    long position() {
        return read.isEmpty() ? next : read.getFirst().sequence();
    }

    boolean more() {
        return position() <= last && position() < journal.next();
    }

    /** Takes the next entry, if it has been read. */
    BoundedLog.@Nullable Entry poll() {
        if (read.isEmpty() && !reading && more()) {
            reading = true;
            journal.read(next, BATCH, this::take);
        }
        return read.poll();
    }

    private void take(List<BoundedLog.Entry> entries) {
        reading = false;
        entries.stream().filter(entry -> entry.sequence() <= last).forEach(read::add);
        next = entries.isEmpty()
                ? journal.next()
                : entries.get(entries.size() - 1).sequence() + 1;
        arrived.run();
    }
}
