package spindle.ground.internal.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spindle.ground.internal.archive.QueuedCommand.Status;

/** The command queue's table in the archive. Each change is on the disk when its call returns. Calls must not overlap. */
public final class QueueTable implements AutoCloseable {
    private static final String VERSION = "1";
    private static final String SCHEMA = """
            CREATE TABLE queue (id INTEGER PRIMARY KEY AUTOINCREMENT, command TEXT NOT NULL, added INTEGER NOT NULL,
                expires INTEGER, status TEXT NOT NULL, counter TEXT, reason TEXT NOT NULL)""";

    private final Database database;

    /** Opens the table in an archive that exists, and adds it if the archive has none. */
    public QueueTable(Path folder) throws IOException {
        database = new Database(folder, true);
        try {
            database.addTable("queue", VERSION, SCHEMA, "CREATE INDEX queue_status ON queue (status)");
        } catch (IOException e) {
            database.close();
            throw e;
        }
    }

    public QueuedCommand add(String text, Instant added, Optional<Instant> expires) throws IOException {
        database.update(
                "INSERT INTO queue (command, added, expires, status, reason) VALUES (?, ?, NULLIF(?, -1), ?, '')",
                text,
                added.toEpochMilli(),
                expires.map(Instant::toEpochMilli).orElse(-1L),
                Status.QUEUED.word());
        return select("id = last_insert_rowid()").get(0);
    }

    public Optional<QueuedCommand> find(long id) throws IOException {
        return select("id = ?", id).stream().findFirst();
    }

    /** Returns the first so many commands that have a status, oldest first. */
    public List<QueuedCommand> first(Status status, int most) throws IOException {
        return select("status = ? ORDER BY id LIMIT ?", status.word(), most);
    }

    public long count(Status status) throws IOException {
        return database.number("SELECT count(*) FROM queue WHERE status = ?", status.word())
                .orElse(0L);
    }

    /** Returns the queued commands whose time has passed. */
    public List<QueuedCommand> overdue(Instant now) throws IOException {
        return select("status = ? AND expires <= ? ORDER BY id", Status.QUEUED.word(), now.toEpochMilli());
    }

    /** Returns the command with an unknown outcome that was signed with this counter and text. */
    public Optional<QueuedCommand> unknown(String counter, String text) throws IOException {
        return select("status = ? AND counter = ? AND command = ?", Status.UNKNOWN.word(), counter, text).stream()
                .findFirst();
    }

    /** Returns every command that has not ended, and the last so many that have, oldest first. */
    public List<QueuedCommand> list(int mostEnded) throws IOException {
        return select(
                "status IN (?1, ?2) OR id IN"
                        + " (SELECT id FROM queue WHERE status NOT IN (?1, ?2) ORDER BY id DESC LIMIT ?3) ORDER BY id",
                Status.QUEUED.word(),
                Status.SENT.word(),
                mostEnded);
    }

    public void setStatus(long id, Status status, String reason) throws IOException {
        database.update("UPDATE queue SET status = ?, reason = ? WHERE id = ?", status.word(), reason, id);
    }

    public void setCounter(long id, long counter) throws IOException {
        database.update("UPDATE queue SET counter = ? WHERE id = ?", Long.toUnsignedString(counter), id);
    }

    @Override
    public void close() {
        database.close();
    }

    private List<QueuedCommand> select(String condition, Object... values) throws IOException {
        List<QueuedCommand> found = new ArrayList<>();
        database.query(
                "SELECT * FROM queue WHERE " + condition,
                row -> found.add(new QueuedCommand(
                        row.getLong("id"),
                        row.getString("command"),
                        Instant.ofEpochMilli(row.getLong("added")),
                        Optional.ofNullable(row.getString("expires"))
                                .map(millis -> Instant.ofEpochMilli(Long.parseLong(millis))),
                        Status.of(row.getString("status")),
                        Optional.ofNullable(row.getString("counter")),
                        row.getString("reason"))),
                values);
        return found;
    }
}
