package spindle.ground.internal.archive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.command.Messages;
import spindle.telemetry.internal.Csv;

/** Reads an archive, even while a station writes it. One thread uses each. */
public final class History implements AutoCloseable {

    /** Whole-orbit records are a minute apart, so a longer silence is a gap, and is not drawn over. */
    private static final long GAP_MILLIS = 150_000;

    private static final String IN_ORDER =
            "SELECT json FROM records WHERE log = ? AND epoch = ? ORDER BY millis, sequence";

    /** A record, and when the station got it. */
    public record Received(JsonNode json, Instant at) {}

    private final Database database;

    public History(Path folder) throws IOException {
        database = new Database(folder, false);
    }

    public Optional<JsonNode> dictionary() throws IOException {
        return database.note("dictionary").map(Messages::read);
    }

    /** Returns the names of the logs that have an entry. */
    public List<String> logs() throws IOException {
        List<String> logs = new ArrayList<>();
        database.query("SELECT DISTINCT log FROM records ORDER BY log", row -> logs.add(row.getString(1)));
        return logs;
    }

    public Optional<Received> lastHealth() throws IOException {
        List<Received> found = new ArrayList<>();
        database.query(
                "SELECT json, received FROM records WHERE id = (SELECT max(id) FROM records WHERE log = 'health')",
                row -> found.add(new Received(Messages.read(row.getString(1)), Instant.ofEpochMilli(row.getLong(2)))));
        return found.stream().findFirst();
    }

    /** Returns the latest events that hold a text, newest first. */
    public ArrayNode events(String text, boolean troubleOnly, int most) throws IOException {
        ArrayNode events = JsonNodeFactory.instance.arrayNode();
        List<Long> epochs = epochs("event");
        for (int i = epochs.size() - 1; i >= 0 && events.size() < most; i--) {
            database.query(
                    """
                    SELECT json FROM records WHERE log = 'event' AND epoch = ? AND instr(lower(json), lower(?))
                        AND NOT (? AND json ->> '$.severity' IS 'INFO')
                    ORDER BY millis DESC, sequence DESC LIMIT ?""",
                    row -> events.add(Messages.read(row.getString(1))),
                    epochs.get(i),
                    text,
                    troubleOnly,
                    most - events.size());
        }
        return events;
    }

    /**
     * Returns, for each channel, the seconds on the timeline and the values then: from each log, one in each step of so
     * many milliseconds. A null is an invalid value, or a gap.
     */
    public ArrayNode series(
            List<String> channels,
            Collection<String> logs,
            Timeline timeline,
            long fromMillis,
            long toMillis,
            long step)
            throws IOException {
        List<SortedMap<Long, String>> points = channels.stream()
                .<SortedMap<Long, String>>map(name -> new TreeMap<>())
                .toList();
        String sql =
                "SELECT millis" + ", json -> ?".repeat(channels.size()) + " FROM records WHERE id IN (SELECT min(id)"
                        + " FROM records WHERE log = ? AND epoch = ? AND millis BETWEEN ? AND ? GROUP BY millis / ?)";
        for (Timeline.Stretch stretch : timeline.epochs()) {
            long start = stretch.startMillis();
            for (String log : logs) {
                if (log.equals("event") || start > toMillis || start + stretch.millis() < fromMillis) {
                    continue;
                }
                List<Object> values = new ArrayList<>();
                channels.forEach(name -> values.add("$.values.\"" + name.replaceAll("[\"\\\\]", "") + "\""));
                values.addAll(List.of(log, stretch.epoch(), fromMillis - start, toMillis - start, step));
                database.query(sql, row -> collect(row, start, points), values.toArray());
            }
            // A restart breaks the line.
            if (start > Math.max(0, fromMillis) && start <= toMillis) {
                points.forEach(series -> series.put(start - 1, "null"));
            }
        }
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        points.forEach(series -> all.add(columns(series, Math.max(GAP_MILLIS, 3 * step))));
        return all;
    }

    /** Writes a log as CSV, in time order: a column for each channel that it has ever had, or for each part of an event. */
    public void csv(String log, Writer out) throws IOException {
        boolean events = log.equals("event");
        List<String> head = new ArrayList<>(List.of("epoch", "seconds"));
        head.addAll(Entry.STORED.contains(log) ? List.of("sequence") : List.of());
        head.addAll(events ? List.of("severity", "name", "data") : List.of("utc"));
        Set<String> channels = new LinkedHashSet<>();
        // Both passes see the archive as it is now.
        database.update("BEGIN");
        inOrder(
                log,
                row -> Messages.read(row.getString(1))
                        .path("values")
                        .fieldNames()
                        .forEachRemaining(channels::add));
        out.write(Csv.row(head, List.copyOf(channels)));
        inOrder(log, row -> {
            JsonNode json = Messages.read(row.getString(1));
            out.write(Csv.row(cells(json, head), cells(json.path("values"), channels)));
        });
        database.update("COMMIT");
    }

    @Override
    public void close() {
        database.close();
    }

    private void inOrder(String log, Database.Rows rows) throws IOException {
        for (long epoch : epochs(log)) {
            database.query(IN_ORDER, rows, log, epoch);
        }
    }

    private List<Long> epochs(String log) throws IOException {
        List<Long> epochs = new ArrayList<>();
        database.query("SELECT DISTINCT epoch FROM records WHERE log = ?", row -> epochs.add(row.getLong(1)), log);
        return new EpochOrder(database).sort(epochs);
    }

    private static void collect(ResultSet row, long start, List<SortedMap<Long, String>> points) throws SQLException {
        for (int i = 0; i < points.size(); i++) {
            String value = row.getString(2 + i);
            if (value != null) {
                points.get(i).put(start + row.getLong(1), value);
            }
        }
    }

    private static ArrayNode columns(SortedMap<Long, String> series, long gapMillis) {
        ArrayNode pair = JsonNodeFactory.instance.arrayNode();
        ArrayNode times = pair.addArray();
        ArrayNode values = pair.addArray();
        long last = Long.MAX_VALUE;
        for (var point : series.entrySet()) {
            if (point.getKey() - last > gapMillis) {
                times.add((last + 1) / 1e3);
                values.addNull();
            }
            last = point.getKey();
            times.add(last / 1e3);
            values.add(Messages.read(point.getValue()));
        }
        return pair;
    }

    private static List<@Nullable Object> cells(JsonNode object, Collection<String> names) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (String name : names) {
            JsonNode value = object.path(name);
            if (value.isNumber()) {
                cells.add(value.numberValue());
            } else {
                cells.add(value.isContainerNode() ? value.toString() : value.asText(""));
            }
        }
        return cells;
    }
}
