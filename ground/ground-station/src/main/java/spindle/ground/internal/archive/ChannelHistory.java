package spindle.ground.internal.archive;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import spindle.ground.internal.command.Messages;
import spindle.telemetry.internal.Csv;

/** Reads chosen channels over a span of the timeline, for plots and for CSV. All times are milliseconds on that timeline. */
public final class ChannelHistory {
    /** Whole-orbit records are a minute apart, so a longer silence is a gap, and is not drawn over. */
    private static final long GAP_MILLIS = 150_000;

    private static final String MARKS = """
            SELECT millis, json ->> '$.severity', json ->> '$.name', json -> '$.data' FROM records WHERE id IN (
                SELECT coalesce(min(iif(json ->> '$.severity' = 'ERROR', id, NULL)), min(id))
                FROM records WHERE log = 'event' AND epoch = ? AND millis BETWEEN ? AND ?
                    AND (json ->> '$.severity' != 'INFO' OR json ->> '$.name' LIKE '%.mode'
                        OR json ->> '$.name' IN ('obc.start', 'param.changed', 'sequence.started'))
                GROUP BY millis / ?) ORDER BY millis""";

    private final Database database;
    private final UtcIndex clock;
    private final List<String> logs;
    private final Timeline timeline;

    ChannelHistory(Database database, UtcIndex clock, Collection<String> logs, Timeline timeline) {
        this.database = database;
        this.clock = clock;
        this.logs = logs.stream().filter(log -> !log.equals("event")).toList();
        this.timeline = timeline;
    }

    /** Returns each epoch in a span: its number, where it starts, and the Unix time of that start if it is known. */
    public ArrayNode epochs(long from, long to) throws IOException {
        ArrayNode epochs = JsonNodeFactory.instance.arrayNode();
        for (Timeline.Stretch each : overlapping(from, to)) {
            epochs.addObject()
                    .put("epoch", each.epoch())
                    .put("start", each.startMillis() / 1e3)
                    .put(
                            "unix",
                            clock.beginning(each.epoch(), to - each.startMillis())
                                    .map(utc -> utc.toEpochMilli() / 1e3)
                                    .orElse(null));
        }
        return epochs;
    }

    /** Returns the place of a UTC, in the latest epoch that had begun by then. A time between two epochs is the first one's end. */
    public long place(Instant utc) throws IOException {
        for (int i = timeline.epochs().size() - 1; i >= 0; i--) {
            Timeline.Stretch each = timeline.epochs().get(i);
            Optional<Instant> beginning = clock.beginning(each.epoch(), each.millis());
            if (beginning.isPresent() && !beginning.get().isAfter(utc)) {
                // The computer's clock drifts, so the records near the place have the last word.
                Instant near = clock.beginning(
                                each.epoch(),
                                utc.toEpochMilli() - beginning.get().toEpochMilli())
                        .orElse(beginning.get());
                return each.startMillis()
                        + Math.max(0, Math.min(each.millis(), utc.toEpochMilli() - near.toEpochMilli()));
            }
        }
        return 0;
    }

    /**
     * Returns, for each channel, the seconds on the timeline and the values then: from each log, one in each step. A null
     * is an invalid value, or a gap.
     */
    public ArrayNode series(List<String> channels, long from, long to, long step) throws IOException {
        List<SortedMap<Long, String>> points = channels.stream()
                .<SortedMap<Long, String>>map(name -> new TreeMap<>())
                .toList();
        String sql = select(channels) + " WHERE id IN (SELECT min(id)"
                + " FROM records WHERE log = ? AND epoch = ? AND millis BETWEEN ? AND ? GROUP BY millis / ?)";
        for (Timeline.Stretch stretch : overlapping(from, to)) {
            long start = stretch.startMillis();
            for (String log : logs) {
                database.query(
                        sql,
                        row -> collect(row, start, points),
                        bindings(channels, List.of(log, stretch.epoch(), from - start, to - start, step)));
            }
            // A restart breaks the line.
            if (start > Math.max(0, from)) {
                points.forEach(series -> series.put(start - 1, "null"));
            }
        }
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        points.forEach(series -> all.add(columns(series, Math.max(GAP_MILLIS, 3 * step))));
        return all;
    }

    /** Returns the events that a plot marks, at most one in each step. An error goes before the others. */
    public ArrayNode marks(long from, long to, long step) throws IOException {
        ArrayNode marks = JsonNodeFactory.instance.arrayNode();
        for (Timeline.Stretch stretch : overlapping(from, to)) {
            long start = stretch.startMillis();
            database.query(
                    MARKS,
                    row -> marks.addObject()
                            .put("t", (start + row.getLong(1)) / 1e3)
                            .put("severity", row.getString(2))
                            .put("name", row.getString(3))
                            .set("data", Messages.read(String.valueOf(row.getString(4)))),
                    stretch.epoch(),
                    from - start,
                    to - start,
                    step);
        }
        return marks;
    }

    /** Writes every moment at which a record has one of the channels. A cell is empty if its value is absent or invalid. */
    public void csv(List<String> channels, long from, long to, Writer out) throws IOException {
        out.write(Csv.row(List.of("utc", "epoch", "seconds"), channels));
        String sql = select(channels) + " WHERE log IN (" + String.join(", ", Collections.nCopies(logs.size(), "?"))
                + ") AND epoch = ? AND millis BETWEEN ? AND ? ORDER BY millis";
        for (Timeline.Stretch stretch : overlapping(from, to)) {
            List<Object> values = new ArrayList<>(logs);
            values.addAll(List.of(stretch.epoch(), from - stretch.startMillis(), to - stretch.startMillis()));
            CsvRow pending = new CsvRow(stretch.epoch(), channels.size(), out);
            database.query(sql, pending::take, bindings(channels, values));
            pending.write();
        }
    }

    private List<Timeline.Stretch> overlapping(long from, long to) {
        return timeline.epochs().stream()
                .filter(each -> each.startMillis() <= to && each.startMillis() + each.millis() >= from)
                .toList();
    }

    private static String select(List<String> channels) {
        return "SELECT millis" + ", json -> ?".repeat(channels.size()) + " FROM records";
    }

    private static Object[] bindings(List<String> channels, List<Object> rest) {
        return Stream.concat(
                        channels.stream().map(name -> "$.values.\"" + name.replaceAll("[\"\\\\]", "") + "\""),
                        rest.stream())
                .toArray();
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

    /** Joins the records that several logs have for one moment. */
    private final class CsvRow {
        private final long epoch;
        private final Object[] cells;
        private final Writer out;
        private long millis;
        private boolean filled;

        CsvRow(long epoch, int columns, Writer out) {
            this.epoch = epoch;
            this.out = out;
            cells = new Object[columns];
        }

        void take(ResultSet row) throws SQLException, IOException {
            if (row.getLong(1) != millis) {
                write();
                millis = row.getLong(1);
            }
            for (int i = 0; i < cells.length; i++) {
                String value = row.getString(2 + i);
                if (value != null) {
                    cells[i] = History.cell(Messages.read(value));
                    filled = true;
                }
            }
        }

        void write() throws IOException {
            if (filled) {
                String utc = clock.utc(epoch, millis).map(Instant::toString).orElse("");
                out.write(Csv.row(List.of(utc, epoch, millis / 1e3), Arrays.asList(cells)));
            }
            Arrays.fill(cells, "");
            filled = false;
        }
    }
}
