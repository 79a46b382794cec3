package spindle.ground.internal.archive;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import spindle.settings.internal.Times;

/**
 * Finds the UTC of a moment of an epoch, from the nearest record that has one. Events have no UTC of their own, and a
 * computer may learn the time long after its start.
 */
final class UtcIndex {
    private static final List<String> LOGS = List.of("health", "wod");
    private static final String NEAREST =
            "SELECT millis, json ->> '$.utc' FROM records WHERE log = ? AND epoch = ? AND millis <= ? ORDER BY millis DESC LIMIT 1";
    private static final long BUCKET_MILLIS = 60_000;

    private record Bucket(long epoch, long number) {}

    private final Database database;
    private final Map<Bucket, Optional<Instant>> known = new HashMap<>();

    UtcIndex(Database database) {
        this.database = database;
    }

    /** Returns the UTC at which an epoch began, by the records near one of its moments or else by its last one. */
    Optional<Instant> beginning(long epoch, long millis) throws IOException {
        Bucket bucket = new Bucket(epoch, millis / BUCKET_MILLIS);
        Optional<Instant> found = known.get(bucket);
        if (found == null) {
            found = before(epoch, (bucket.number() + 1) * BUCKET_MILLIS);
            found = found.isPresent() ? found : before(epoch, Long.MAX_VALUE);
            known.put(bucket, found);
        }
        return found;
    }

    Optional<Instant> utc(long epoch, long millis) throws IOException {
        return beginning(epoch, millis).map(start -> start.plusMillis(millis));
    }

    private Optional<Instant> before(long epoch, long millis) throws IOException {
        NavigableMap<Long, Instant> starts = new TreeMap<>();
        for (String log : LOGS) {
            database.query(
                    NEAREST,
                    row -> {
                        long at = row.getLong(1);
                        Times.utc(String.valueOf(row.getString(2)))
                                .ifPresent(utc -> starts.put(at, utc.minusMillis(at)));
                    },
                    log,
                    epoch,
                    millis);
        }
        return Optional.ofNullable(starts.lastEntry()).map(Map.Entry::getValue);
    }
}
