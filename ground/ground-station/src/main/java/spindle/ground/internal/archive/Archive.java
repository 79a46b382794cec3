package spindle.ground.internal.archive;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import spindle.ground.internal.archive.Spans.Span;
import spindle.ground.internal.command.Messages;

/**
 * Keeps each record and event once, and knows which numbers of the logs on board it holds. One thread uses it.
 *
 * <p>A restart on board can lose a log's tail, or all of it, and the numbers are then given to other records. So each
 * restart begins an <i>era</i>, and only what was heard in this era counts as held. When a record of an earlier era
 * comes again unchanged, it vouches for all of that era below it, since a log only grows at its end.
 */
public final class Archive implements AutoCloseable {
    private final Database database;
    private final long keepLive;
    private final Map<String, Long> counts = new TreeMap<>();
    private final TreeMap<Long, Long> epochMillis = new TreeMap<>();
    private final Map<String, Spans> held = new HashMap<>();
    private EpochOrder order;
    private long era;
    private long epoch;
    private long millis;
    private boolean outOfStep;

    /**
     * Opens the archive in a folder, or makes it.
     *
     * @param keepLive how many records to keep of each group that is not stored on board
     */
    public Archive(Path folder, String id, long keepLive) throws IOException {
        this.keepLive = keepLive;
        database = new Database(folder, true);
        try {
            String owner = database.note("id").orElse(id);
            if (!owner.equals(id)) {
                throw new IOException(
                        "the archive in " + folder + " is that of " + owner + "; give " + id + " another --state");
            }
            database.note("id", id);
            order = new EpochOrder(database);
            load();
        } catch (IOException e) {
            database.close();
            throw e;
        }
    }

    /** Adds entries, durably and all or none. Returns those that it did not have already. */
    public List<Entry> add(List<Entry> entries, Instant received) throws IOException {
        if (outOfStep) {
            order = new EpochOrder(database);
            load();
        }
        outOfStep = true;
        List<Entry> added = new ArrayList<>();
        database.transaction(() -> {
            for (Entry entry : entries) {
                follow(entry);
                if (insert(entry, received)) {
                    added.add(entry);
                }
            }
            database.note("era", era);
            database.note("epoch", epoch);
            database.note("millis", millis);
        });
        outOfStep = false;
        return added;
    }

    /** Returns the parts of a span of a log on board that are not surely here. */
    public List<Span> missing(String log, Span span) {
        return (outOfStep ? new Spans() : held(log)).missing(span);
    }

    /** Returns whether some record has had this number, in any era. */
    public boolean hasHad(String log, long sequence) throws IOException {
        return database.number("SELECT 1 FROM held WHERE log = ? AND sequence = ?", log, sequence)
                .isPresent();
    }

    public long era() {
        return era;
    }

    /** Returns how many entries each log has. */
    public Map<String, Long> counts() {
        return new TreeMap<>(counts);
    }

    public Timeline timeline() {
        return Timeline.of(epochs(), epochMillis);
    }

    public void keepDictionary(JsonNode dictionary) throws IOException {
        database.note("dictionary", dictionary);
    }

    /** Returns the alarms as they were last kept, or a missing node. */
    public JsonNode alarms() throws IOException {
        return Messages.read(database.note("alarms").orElse(""));
    }

    public void keepAlarms(JsonNode alarms) throws IOException {
        database.note("alarms", alarms);
    }

    @Override
    public void close() {
        database.close();
    }

    private List<Long> epochs() {
        return order.sort(epochMillis.keySet());
    }

    /** Health is live, so an epoch whose first record comes now is the latest, whatever its number. */
    private void placeLast(long unconfirmed) throws IOException {
        List<Long> epochs = epochs();
        long last = epochs.isEmpty() ? unconfirmed : epochs.get(epochs.size() - 1);
        boolean sortsLast = epochMillis.isEmpty() || last == unconfirmed || unconfirmed > epochMillis.lastKey();
        if (!sortsLast
                && database.number("SELECT 1 FROM records WHERE log = 'health' AND epoch = ? LIMIT 1", unconfirmed)
                        .isEmpty()) {
            order.place(unconfirmed, last, database);
        }
    }

    private void follow(Entry entry) throws IOException {
        boolean health = entry.log().equals("health");
        if (health && !entry.json().at("/values/computer.epoch_confirmed").asBoolean(true)) {
            placeLast(entry.epoch());
        }
        boolean unheardOf = epochMillis.isEmpty() || entry.epoch() > epochMillis.lastKey();
        if (unheardOf || (health && (entry.epoch() != epoch || entry.millis() < millis))) {
            era++;
            epoch = entry.epoch();
            millis = 0;
            held.clear();
        }
        millis = health ? entry.millis() : millis;
        epochMillis.merge(entry.epoch(), entry.millis(), Math::max);
    }

    private boolean insert(Entry entry, Instant received) throws IOException {
        String log = entry.log();
        int added = database.update(
                "INSERT OR IGNORE INTO records VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                log,
                entry.epoch(),
                entry.millis(),
                entry.sequence(),
                received.toEpochMilli(),
                entry.json().toString());
        long count = counts.merge(log, (long) added, Long::sum);
        if (entry.sequence() >= 0) {
            hold(entry);
        } else if (count > keepLive && !Entry.STORED.contains(log)) {
            long surplus = count - keepLive;
            for (Iterator<Long> oldest = epochs().iterator(); surplus > 0 && oldest.hasNext(); ) {
                surplus -= database.update(
                        "DELETE FROM records WHERE id IN (SELECT id FROM records WHERE log = ? AND epoch = ? ORDER BY millis LIMIT ?)",
                        log,
                        oldest.next(),
                        surplus);
            }
            counts.put(log, keepLive);
        }
        return added > 0;
    }

    private void hold(Entry entry) throws IOException {
        String log = entry.log();
        long number = entry.sequence();
        long record = database.number(
                        "SELECT id FROM records WHERE log = ? AND epoch = ? AND millis = ? AND sequence = ?",
                        log,
                        entry.epoch(),
                        entry.millis(),
                        number)
                .orElseThrow();
        long heardIn = database.number(
                        "SELECT era FROM held WHERE log = ? AND sequence = ? AND record = ?", log, number, record)
                .orElse(era);
        if (heardIn == era) {
            database.update("INSERT OR REPLACE INTO held VALUES (?, ?, ?, ?)", log, number, record, era);
            held(log).add(new Span(number, number));
        } else {
            database.update(
                    "UPDATE held SET era = ? WHERE log = ? AND era = ? AND sequence <= ?", era, log, heardIn, number);
            loadHeld();
        }
    }

    private Spans held(String log) {
        return held.computeIfAbsent(log, key -> new Spans());
    }

    private void load() throws IOException {
        era = Long.parseLong(database.note("era").orElse("0"));
        epoch = Long.parseLong(database.note("epoch").orElse("0"));
        millis = Long.parseLong(database.note("millis").orElse("0"));
        counts.clear();
        epochMillis.clear();
        database.query("SELECT log, epoch, count(*), max(millis) FROM records GROUP BY log, epoch", row -> {
            counts.merge(row.getString(1), row.getLong(3), Long::sum);
            epochMillis.merge(row.getLong(2), row.getLong(4), Math::max);
        });
        loadHeld();
    }

    private void loadHeld() throws IOException {
        held.clear();
        database.query(
                "SELECT log, sequence FROM held WHERE era = ?",
                row -> held(row.getString(1)).add(new Span(row.getLong(2), row.getLong(2))),
                era);
    }
}
