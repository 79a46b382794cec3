package spindle.app.internal.state;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import spindle.storage.internal.BoundedLog;

/** A log as the flight thread uses it. Entries wait in memory, and go to the disk in batches. */
public final class Journal {
    private static final int MOST_WAITING = 2000;

    private final Store store;
    private final String name;
    private final BoundedLog log;
    private final long flushNanos;
    private final Deque<BoundedLog.Entry> waiting = new ArrayDeque<>();
    private final boolean opened;
    private long first;
    private long next;
    private long dropBefore;
    private long dueNanos;
    private boolean writing;
    private long lost;
    private long damageTold;

    /** Opens the log, at start-up. An entry may wait for so long before it is written. */
    public Journal(Store store, String name, long capBytes, Duration flushAfter) {
        this.store = store;
        this.name = name;
        log = new BoundedLog(store.disk(), name, capBytes);
        flushNanos = flushAfter.toNanos();
        opened = open();
        first = log.first();
        next = log.next();
        store.atTheEnd(() -> {
            write(List.copyOf(waiting), dropBefore);
            waiting.removeIf(entry -> opened);
        });
    }

    /** Returns the number of the oldest entry that may still be there. */
    public long first() {
        return first;
    }

    /** Returns the number that the next entry will have. */
    public long next() {
        return next;
    }

    /** Returns the number of the first entry that is not on the disk. */
    public long unwritten() {
        return waiting.isEmpty() ? next : waiting.getFirst().sequence();
    }

    /** Reports an entry that is whole, and yet makes no sense. */
    public void unreadable(long sequence) {
        store.report("entry " + sequence + " of log " + name + " cannot be read, and is left out");
    }

    /** Returns how many entries were given up because the disk took none for too long. */
    public long lost() {
        return lost;
    }

    public void add(byte[] content) {
        if (content.length > BoundedLog.MOST_CONTENT) {
            lost++;
            return;
        }
        if (waiting.isEmpty()) {
            dueNanos = store.nanos() + flushNanos;
        } else if (waiting.size() == MOST_WAITING) {
            waiting.removeFirst();
            lost++;
        }
        waiting.add(new BoundedLog.Entry(next++, content));
        flushIfDue();
    }

    /** Leaves out the numbers before one, if they are still to come. */
    public void skipTo(long sequence) {
        next = Math.max(next, sequence);
    }

    /** Lets the entries before a number go. */
    public void release(long before) {
        dropBefore = before;
        flush();
    }

    public void flushIfDue() {
        if (!waiting.isEmpty() && store.nanos() - dueNanos >= 0) {
            flush();
        }
    }

    public void flush() {
        if (writing || !opened) {
            return;
        }
        writing = true;
        List<BoundedLog.Entry> batch = List.copyOf(waiting);
        long end = next;
        long drop = dropBefore;
        store.submit("log " + name, () -> write(batch, drop), problem -> {
            writing = false;
            dueNanos = store.nanos() + (problem.isPresent() ? Store.RETRY_NANOS : flushNanos);
            if (problem.isEmpty()) {
                waiting.removeIf(entry -> entry.sequence() < end);
                first = log.first();
            }
        });
    }

    /** Hands on some entries from a number on, now or later. None means that there are no more. */
    public void read(long from, int most, Consumer<List<BoundedLog.Entry>> then) {
        if (!opened || (!waiting.isEmpty() && waiting.getFirst().sequence() <= from)) {
            then.accept(inMemory(from, most));
            return;
        }
        List<BoundedLog.Entry> found = new ArrayList<>();
        store.submit("log " + name, () -> found.addAll(log.read(from, most)), problem -> {
            if (problem.isEmpty() && damageTold == 0 && log.damagedFiles() > 0) {
                damageTold = log.damagedFiles();
                store.report("log " + name + " has damage in it; the sound entries are used");
            }
            then.accept(problem.isPresent() || found.isEmpty() ? inMemory(from, most) : found);
        });
    }

    private List<BoundedLog.Entry> inMemory(long from, int most) {
        return waiting.stream()
                .filter(entry -> entry.sequence() >= from)
                .limit(most)
                .toList();
    }

    private void write(List<BoundedLog.Entry> batch, long drop) throws IOException {
        if (opened) {
            log.append(batch);
            if (drop > 0) {
                log.dropBefore(drop);
            }
        }
    }

    // Numbers given out without knowing the log's own would clash with those in it, so it is then left alone.
    private boolean open() {
        try {
            log.open();
            return true;
        } catch (IOException e) {
            store.report("log " + name + " is kept only in memory until the next restart: " + e.getMessage());
            return false;
        }
    }
}
