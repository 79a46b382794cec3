package spindle.link.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.storage.internal.Disk;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Loaded;

/**
 * The used command counters on the disk: the record {@code command-counter}, big-endian.
 *
 * <pre>
 * version 1   highest u64           all counters up to it are used; written whenever it can say the same
 * version 2   low u64 | high u64
 * </pre>
 *
 * <p>One thread raises it. Another may ask about it meanwhile, and is never kept waiting by a disk that hangs.
 */
final class CounterStore {
    private final DurableRecord record;
    private volatile UsedCounters durable = UsedCounters.NONE;
    private volatile @Nullable String unknownBecause;
    private volatile @Nullable String unwritableBecause;

    CounterStore(Disk disk) {
        record = new DurableRecord(disk, "command-counter", 2);
        unknownBecause = load();
    }

    UsedCounters durable() {
        return durable;
    }

    /** Says why earlier starts may have run counters above {@link #durable}, if that is so. */
    Optional<String> unknown() {
        return Optional.ofNullable(unknownBecause);
    }

    /** Says why the last write did not succeed, if that is so. */
    Optional<String> unwritable() {
        return Optional.ofNullable(unwritableBecause);
    }

    void stalled() {
        unwritableBecause = "the command counter cannot be written (the disk does not answer)";
    }

    /** Blocks until the disk holds at least this counter, or has failed. */
    void raise(long counter) {
        if (unknownBecause != null) {
            // A disk that has come back may hold a higher counter, which must not be written over.
            load();
        }
        UsedCounters next = durable.with(counter);
        try {
            if (next.equals(UsedCounters.upTo(next.highest()))) {
                record.save(
                        ByteBuffer.allocate(Long.BYTES).putLong(next.highest()).array(), 1);
            } else {
                record.save(ByteBuffer.allocate(2 * Long.BYTES)
                        .putLong(next.low())
                        .putLong(next.high())
                        .array());
            }
            durable = next;
            unknownBecause = null;
            unwritableBecause = null;
        } catch (IOException e) {
            unwritableBecause = "the command counter cannot be written (" + e + ")";
        }
    }

    /** Returns why the counter is unknown, or null if it is known. */
    private @Nullable String load() {
        Loaded loaded = record.load();
        if (loaded instanceof Loaded.Lost lost) {
            return "the command counter was lost (" + lost.reason() + ")";
        }
        if (loaded instanceof Loaded.NewerFormat newer) {
            return "the command counter is in a newer format (" + newer.reason() + ")";
        }
        if (loaded instanceof Loaded.Found found) {
            if (found.bytes().length != found.version() * Long.BYTES) {
                return "the command counter was lost (its record holds something else)";
            }
            ByteBuffer in = ByteBuffer.wrap(found.bytes());
            durable = found.version() == 1
                    ? UsedCounters.upTo(in.getLong())
                    : new UsedCounters(in.getLong(), in.getLong());
        }
        return null;
    }
}
