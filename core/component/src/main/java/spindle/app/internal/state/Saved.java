package spindle.app.internal.state;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Fields;
import spindle.storage.internal.Loaded;
import spindle.telemetry.internal.CommandType;

/** One record on the disk, and the source of its next value. */
public final class Saved {
    private final Store store;
    private final String name;
    private final int version;
    private final DurableRecord record;
    private final Loaded loaded;
    private Supplier<Fields> source = this::fields;
    private long everyNanos = Long.MAX_VALUE;
    private long lookedNanos;
    private boolean dirty;
    private boolean failed;
    private boolean unread;
    private boolean inPlace;
    private byte[] written = {};
    private List<Consumer<Optional<String>>> waiting = new ArrayList<>();

    Saved(Store store, String name, int version, long nowNanos) {
        this.store = store;
        this.name = name;
        record = new DurableRecord(store.disk(), name, version);
        this.version = version;
        Optional<Loaded.Found> given = store.sharing.given(name).filter(found -> found.version() <= version);
        loaded = given.isPresent() ? given.get() : record.load();
        lookedNanos = nowNanos;
        store.sharing.share(name, version, loaded instanceof Loaded.Found found ? found.bytes() : written);
        if (given.isPresent()) {
            dirty = true;
        } else if (loaded instanceof Loaded.Found found) {
            written = found.damaged() ? written : found.bytes();
            dirty = found.damaged();
            if (found.damaged()) {
                store.report("one copy of " + name + " is damaged or missing; the other is used");
            }
        } else if (loaded instanceof Loaded.Lost lost) {
            unread = true;
            store.report("defaults are used, since " + lost.reason());
        } else if (loaded instanceof Loaded.NewerFormat newer) {
            store.report(newer.reason());
        }
    }

    /** Returns whether the start found a value. */
    public boolean found() {
        return loaded instanceof Loaded.Found found && found.bytes().length > 0;
    }

    /** Returns what the start found, which is empty if it found nothing. */
    public Fields fields() {
        return loaded instanceof Loaded.Found found ? Fields.of(found.bytes()) : new Fields();
    }

    /** Names the source of later values. It is asked after {@link #changed}, and at an orderly end. */
    public void from(Supplier<Fields> values) {
        source = values;
    }

    /** The same, but the source is also asked at an interval. A value that is as before is not written. */
    public void from(Supplier<Fields> values, Duration every) {
        source = values;
        everyNanos = every.toNanos();
    }

    /** Halves the cost of each write, at the price of a report of one damaged copy after a cut in the middle of one. */
    public void overwriteInPlace() {
        inPlace = true;
    }

    public void changed() {
        dirty = true;
        store.wake();
    }

    /** The listener hears once the value is durable, or else why it is not. It stays in use, and is tried again. */
    public void changed(Consumer<Optional<String>> then) {
        waiting.add(then);
        changed();
    }

    /** Ends a command when its effect is saved. It is done even if that fails, and then says so. */
    public void changed(CommandType.Ending ending, String words) {
        changed(problem -> ending.end(
                true,
                words
                        + problem.map(why -> "; but a restart would undo that: " + why)
                                .orElse("")));
    }

    /** Writes on the calling thread: at start-up, and at the end. */
    public void saveNow() {
        byte[] value = value();
        try {
            write(value);
            written = value;
        } catch (IOException e) {
            failed = true;
            store.report(name + " cannot be saved: " + e.getMessage());
        }
    }

    boolean failed() {
        return failed;
    }

    /** Returns the write that is due, if any. */
    Store.@Nullable Job due(long nowNanos) {
        if (!dirty && nowNanos - lookedNanos < (failed ? Store.RETRY_NANOS : everyNanos)) {
            return null;
        }
        dirty = false;
        lookedNanos = nowNanos;
        byte[] value = value();
        List<Consumer<Optional<String>>> told = waiting;
        waiting = new ArrayList<>();
        if (!failed && Arrays.equals(value, written)) {
            tell(told, Optional.empty());
            return null;
        }
        return new Store.Job(name, () -> write(value), problem -> {
            failed = problem.isPresent();
            written = failed ? new byte[0] : value;
            tell(told, problem);
        });
    }

    /** Tells those who wait behind a write that hangs. */
    void giveUp(String why) {
        List<Consumer<Optional<String>>> told = waiting;
        waiting = new ArrayList<>();
        told.forEach(then -> then.accept(Optional.of(why)));
    }

    private byte[] value() {
        byte[] value = source.get().bytes();
        store.sharing.share(name, version, value);
        return value;
    }

    private void tell(List<Consumer<Optional<String>>> listeners, Optional<String> problem) {
        if (!listeners.isEmpty()) {
            store.sharing.whenShared(name, () -> listeners.forEach(then -> then.accept(problem)));
        }
    }

    private void write(byte[] value) throws IOException {
        if (unread && record.load() instanceof Loaded.Found) {
            throw new IOException(
                    "it could not be read at boot, and is not overwritten with defaults; restart to use it");
        }
        if (inPlace) {
            record.overwrite(value);
        } else {
            record.save(value);
        }
        unread = false;
    }
}
