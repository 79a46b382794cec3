package spindle.link.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.storage.internal.Disk;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Loaded;

/**
 * The highest command counter on the disk: the record {@code command-counter}, version 1, one big-endian u64.
 *
 * <p>One thread raises it. Another may ask about it meanwhile, and is never kept waiting by a disk that hangs.
 */
final class CounterStore {
    private final DurableRecord record;
    private volatile long durable;
    private volatile @Nullable String unknownBecause;
    private volatile @Nullable String unwritableBecause;

    CounterStore(Disk disk) {
        record = new DurableRecord(disk, "command-counter", 1);
        unknownBecause = load();
    }

    long durable() {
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
        long next = Long.compareUnsigned(counter, durable) > 0 ? counter : durable;
        try {
            record.save(ByteBuffer.allocate(Long.BYTES).putLong(next).array());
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
            if (found.bytes().length != Long.BYTES) {
                return "the command counter was lost (its record holds something else)";
            }
            durable = ByteBuffer.wrap(found.bytes()).getLong();
        }
        return null;
    }
}
