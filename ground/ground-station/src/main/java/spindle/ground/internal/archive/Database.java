package spindle.ground.internal.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.sqlite.SQLiteConfig;

/** One connection to the archive's file, with failures as IOExceptions that name it. */
final class Database implements AutoCloseable {
    static final String FILE = "archive.db";

    private static final int VERSION = 1;
    private static final List<String> SCHEMA = List.of(
            """
            CREATE TABLE records (id INTEGER PRIMARY KEY, log TEXT NOT NULL, epoch INTEGER NOT NULL,
                millis INTEGER NOT NULL, sequence INTEGER NOT NULL, received INTEGER NOT NULL, json TEXT NOT NULL,
                UNIQUE (log, epoch, millis, sequence))""",
            """
            CREATE TABLE held (log TEXT NOT NULL, sequence INTEGER NOT NULL, record INTEGER NOT NULL,
                era INTEGER NOT NULL, PRIMARY KEY (log, sequence)) WITHOUT ROWID""",
            "CREATE TABLE notes (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
            "PRAGMA user_version = " + VERSION);

    /** Takes one row of an answer. */
    interface Rows {
        void take(ResultSet row) throws SQLException, IOException;
    }

    private final Path file;
    private final Connection connection;

    Database(Path folder, boolean writing) throws IOException {
        file = folder.resolve(FILE);
        if (!writing && !Files.isRegularFile(file)) {
            throw new IOException(folder + " holds no " + FILE + "; give the folder that `obc ground` keeps it in");
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(5000);
        // The spacecraft is told to delete what has been committed here.
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        try {
            connection = config.createConnection("jdbc:sqlite:" + file.toUri());
        } catch (SQLException e) {
            throw failure(e);
        }
        try {
            prepare(writing);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    void query(String sql, Rows rows, Object... values) throws IOException {
        try (PreparedStatement statement = statement(sql, values);
                ResultSet row = statement.executeQuery()) {
            while (row.next()) {
                rows.take(row);
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Returns the first cell of an answer. */
    Optional<String> text(String sql, Object... values) throws IOException {
        List<String> found = new ArrayList<>();
        query(sql, row -> found.add(row.getString(1)), values);
        return found.stream().filter(Objects::nonNull).findFirst();
    }

    Optional<Long> number(String sql, Object... values) throws IOException {
        return text(sql, values).map(Long::valueOf);
    }

    /** Returns how many rows were changed. */
    int update(String sql, Object... values) throws IOException {
        try (PreparedStatement statement = statement(sql, values)) {
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    void transaction(Work work) throws IOException {
        update("BEGIN IMMEDIATE");
        try {
            work.run();
            update("COMMIT");
        } catch (IOException | RuntimeException e) {
            try {
                update("ROLLBACK");
            } catch (IOException rolledBackAlready) {
                e.addSuppressed(rolledBackAlready);
            }
            throw e;
        }
    }

    Optional<String> note(String name) throws IOException {
        return text("SELECT value FROM notes WHERE name = ?", name);
    }

    void note(String name, Object value) throws IOException {
        update("INSERT OR REPLACE INTO notes VALUES (?, ?)", name, value.toString());
    }

    /**
     * Makes a table that the station keeps beside the records, if the archive has none yet. The note {@code TABLE_version}
     * holds its version.
     */
    void addTable(String table, String version, String... schema) throws IOException {
        Optional<String> found = note(table + "_version");
        if (found.isEmpty()) {
            transaction(() -> {
                for (String sql : schema) {
                    update(sql);
                }
                note(table + "_version", version);
            });
        } else if (!found.get().equals(version)) {
            throw new IOException("the table " + table + " in " + file + " is of version " + found.get()
                    + ", and this program reads version " + version + "; use the program that wrote it");
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            // All that was committed is in the write-ahead log, which the next opening reads.
        }
    }

    private void prepare(boolean writing) throws IOException {
        long version = number("PRAGMA user_version").orElse(0L);
        if (version == 0 && writing) {
            if (text("SELECT name FROM sqlite_master").isPresent()) {
                throw new IOException(file + " is the database of another program; give another --state");
            }
            transaction(() -> {
                for (String sql : SCHEMA) {
                    update(sql);
                }
            });
        } else if (version != VERSION) {
            throw new IOException("archive " + file + " is of version " + version + ", and this program reads version "
                    + VERSION + "; use the program that wrote it, or another --state");
        }
        if (writing) {
            text("PRAGMA journal_mode = WAL");
        }
    }

    private PreparedStatement statement(String sql, Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    private IOException failure(SQLException e) {
        return new IOException("archive " + file + ": " + e.getMessage(), e);
    }
}
