package spindle.ground.internal.archive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.command.Messages;
import spindle.telemetry.internal.Csv;

/** Reads an archive, even while a station writes it. One thread uses each. */
public final class History implements AutoCloseable {

    private static final String IN_ORDER =
            "SELECT json FROM records WHERE log = ? AND epoch = ? ORDER BY millis, sequence";

    /** A record, and when the station got it. */
    public record Received(JsonNode json, Instant at) {}

    private final Database database;
    private final UtcIndex clock;

    public History(Path folder) throws IOException {
        database = new Database(folder, false);
        clock = new UtcIndex(database);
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

    /** Returns the reader of channels, which lasts as long as this one. */
    public ChannelHistory channels(Collection<String> logs, Timeline timeline) {
        return new ChannelHistory(database, clock, logs, timeline);
    }

    /** Returns the latest commands in which a text occurs, newest first, without those of one origin. */
    public ArrayNode commands(String text, String hiddenOrigin, int most) throws IOException {
        return CommandTable.search(database, text, hiddenOrigin, most);
    }

    /** Returns the latest events that hold a text, newest first, each with its UTC if that is known. */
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
        for (JsonNode event : events) {
            Optional<Instant> utc = clock.utc(
                    event.path("epoch").asLong(),
                    Math.round(event.path("seconds").asDouble() * 1e3));
            ((ObjectNode) event).put("utc", utc.map(Instant::toString).orElse(null));
        }
        return events;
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

    /** Returns a value as {@link Csv} takes it. */
    static Object cell(JsonNode value) {
        return value.isNumber() ? value.numberValue() : value.isContainerNode() ? value.toString() : value.asText("");
    }

    private static List<@Nullable Object> cells(JsonNode object, Collection<String> names) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (String name : names) {
            cells.add(cell(object.path(name)));
        }
        return cells;
    }
}
