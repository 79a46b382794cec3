package spindle.ground.internal.archive;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** The command history's table in the archive. One thread writes it, and {@link History} reads it. */
public final class CommandTable implements AutoCloseable {
    /** The origin of a command that the station knows only from the spacecraft's answer. */
    private static final String OTHER = "other";

    private static final String VERSION = "1";
    private static final int MOST_ROWS = 100_000;
    private static final String SCHEMA = """
            CREATE TABLE commands (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, origin TEXT NOT NULL,
                command TEXT NOT NULL, counter TEXT NOT NULL, status TEXT NOT NULL, reason TEXT NOT NULL)""";

    /** How far a command has got. The counter is unsigned. */
    public record Progress(String counter, String status, String reason) {}

    private final Database database;

    /** Opens the table in an archive that exists, and adds it if the archive has none. */
    public CommandTable(Path folder) throws IOException {
        database = new Database(folder, true);
        try {
            database.addTable("commands", VERSION, SCHEMA, "CREATE INDEX commands_counter ON commands (counter)");
            database.update(
                    "UPDATE commands SET status = 'unanswered', reason = ? WHERE status IN ('sent', 'accepted')",
                    "the station ended before a result came");
        } catch (IOException e) {
            database.close();
            throw e;
        }
    }

    /** Makes several changes with one write to the disk. */
    public void together(Work work) throws IOException {
        database.transaction(work);
    }

    /** Adds a command, and returns the number of its row. */
    public long add(Instant time, String origin, String command, Progress progress) throws IOException {
        database.update(
                "INSERT INTO commands VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                time.toEpochMilli(),
                origin,
                command,
                progress.counter(),
                progress.status(),
                progress.reason());
        long row = database.number("SELECT last_insert_rowid()").orElseThrow();
        database.update("DELETE FROM commands WHERE id <= ?", row - MOST_ROWS);
        return row;
    }

    public void update(long row, Progress progress) throws IOException {
        database.update(
                "UPDATE commands SET counter = ?, status = ?, reason = ? WHERE id = ?",
                progress.counter(),
                progress.status(),
                progress.reason(),
                row);
    }

    /** Takes an answer: to another program's command, or to one that this station has stopped waiting for. */
    public void answer(Instant time, String command, Progress progress) throws IOException {
        if (database.number("SELECT id FROM commands WHERE counter = ?", progress.counter())
                .isEmpty()) {
            add(time, OTHER, command, progress);
        } else if (Set.of("done", "failed").contains(progress.status())) {
            // A refusal proves nothing here, since it may be that of a second copy of the command.
            database.update(
                    "UPDATE commands SET status = ?, reason = ? WHERE counter = ? AND (status = 'unanswered' OR origin = ?)",
                    progress.status(),
                    progress.reason(),
                    progress.counter(),
                    OTHER);
        }
    }

    @Override
    public void close() {
        database.close();
    }

    /** Returns the latest commands in which a text occurs, newest first, without those of one origin. */
    static ArrayNode search(Database database, String text, String hiddenOrigin, int most) throws IOException {
        ArrayNode found = JsonNodeFactory.instance.arrayNode();
        database.query(
                """
                SELECT * FROM commands WHERE origin != ? AND instr(lower(
                    concat_ws(' ', datetime(time / 1000, 'unixepoch'), command, status, reason, origin)), lower(?))
                ORDER BY id DESC LIMIT ?""",
                row -> {
                    ObjectNode command = found.addObject()
                            .put(
                                    "time",
                                    Instant.ofEpochMilli(row.getLong("time")).toString());
                    for (String column : List.of("origin", "command", "counter", "status", "reason")) {
                        command.put(column, row.getString(column));
                    }
                },
                hiddenOrigin,
                text,
                most);
        return found;
    }
}
