package spindle.app.internal.state;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.scheduler.MonotonicClock;
import spindle.storage.internal.Disk;
import spindle.storage.internal.Loaded;

/** The state folder: its records, and the queue of what the disk worker is to do. Each user has one job in it at most. */
public final class Store {
    /** Blocking work on the disk. */
    @FunctionalInterface
    public interface Work {
        void run() throws IOException;
    }

    /** Other computers that keep a copy of the records. The defaults are for where there are none. */
    public interface Sharing {
        /** Returns a value that goes before the one on this disk. */
        default Optional<Loaded.Found> given(String name) {
            return Optional.empty();
        }

        default void share(String name, int version, byte[] value) {}

        /** Runs something once the others have what has been shared of a record. */
        default void whenShared(String name, Runnable then) {
            then.run();
        }
    }

    /** The listener is told on the flight thread why the work failed, or nothing. */
    record Job(String name, Work work, Consumer<Optional<String>> then) {}

    static final long RETRY_NANOS = 30_000_000_000L;

    final Sharing sharing;

    private final Disk disk;
    private final MonotonicClock clock;
    private final List<Saved> records = new ArrayList<>();
    private final Deque<Job> jobs = new ArrayDeque<>();
    private final List<Work> lastActs = new ArrayList<>();
    private final List<String> earlyProblems = new ArrayList<>();
    private Consumer<String> problems = earlyProblems::add;
    private Runnable wake = () -> {};

    public Store(Disk disk, MonotonicClock clock) {
        this(disk, clock, new Sharing() {});
    }

    public Store(Disk disk, MonotonicClock clock, Sharing sharing) {
        this.sharing = sharing;
        this.disk = disk;
        this.clock = clock;
    }

    public Disk disk() {
        return disk;
    }

    /** Loads a record, at start-up. */
    public Saved open(String name, int version) {
        Saved saved = new Saved(this, name, version, clock.nanos());
        records.add(saved);
        return saved;
    }

    public void submit(String name, Work work, Consumer<Optional<String>> then) {
        jobs.add(new Job(name, work, then));
        wake();
    }

    /** Writes all that is not yet saved, on the calling thread, once the tasks have stopped. */
    void flush() {
        for (Work act : lastActs) {
            try {
                act.run();
            } catch (IOException e) {
                report(String.valueOf(e.getMessage()));
            }
        }
        records.forEach(Saved::saveNow);
    }

    void atTheEnd(Work act) {
        lastActs.add(act);
    }

    void attach(Runnable waker, Consumer<String> reporter) {
        wake = waker;
        problems = reporter;
        earlyProblems.forEach(reporter);
    }

    void wake() {
        wake.run();
    }

    /** Raises the event {@code storage.problem}. */
    public void report(String problem) {
        problems.accept(problem);
    }

    public long nanos() {
        return clock.nanos();
    }

    @Nullable
    Job next() {
        for (int i = 0; i < records.size(); i++) {
            Job job = records.get(i).due(clock.nanos());
            if (job != null) {
                return job;
            }
        }
        return jobs.poll();
    }

    boolean anyUnsaved() {
        return records.stream().anyMatch(Saved::failed);
    }

    void giveUp(String why) {
        records.forEach(saved -> saved.giveUp(why));
    }
}
