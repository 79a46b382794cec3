package spindle.flatsat.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.ground.internal.archive.Archive;
import spindle.ground.internal.archive.Entry;
import spindle.ground.internal.command.Messages;
import spindle.link.internal.CommandKey;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.FolderDisk;

/** The demo destroys nothing in its state folder that it did not make. */
class DemoStateTest {
    private static final String LOG = "experiment.0000000000000000.log";

    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void aFlightsFolderIsRefusedAndLeftAsItIs() throws IOException {
        flightState();
        assertRefused("flight");
        assertThat(folder.resolve(LOG)).hasContent("results");
        assertThat(folder.resolve("ground")).doesNotExist();
    }

    @Test
    void soIsOneThatAlsoHoldsItsGroundStation() throws IOException {
        flightState();
        archive(folder.resolve("ground")).close();
        Files.createFile(folder.resolve("made-by-flight"));
        assertRefused("flight");
    }

    @Test
    void soIsAnUnmarkedOneWhoseArchiveHasTheStationsOwnDate() throws IOException {
        flightState();
        Instant now = Instant.now();
        try (Archive archive = archive(folder.resolve("ground"))) {
            archive.add(List.of(new Entry("health", 0, 0, -1, Messages.object().put("utc", now.toString()))), now);
        }
        assertRefused("flight");
    }

    @Test
    void aGroundStationsFolderIsRefused() throws IOException {
        archive(folder).close();
        assertRefused("ground station");
    }

    @Test
    void aFolderAboveAGroundStationsIsRefused() throws IOException {
        archive(folder.resolve("ground")).close();
        assertRefused("ground station");
    }

    @Test
    void anUnmarkedDemoFolderOpensAndACopyOfItsStateIsKept() throws IOException {
        flightState();
        archive(folder.resolve("ground")).close();
        assertThat(demo()).as(err.toString()).isZero();
        assertThat(folder.resolve("before-demo").resolve(LOG)).hasContent("results");
    }

    @Test
    void theUsersFilesOutliveTwoRuns() throws IOException {
        CommandKey.create(folder.resolve("payload.key"));
        Files.writeString(folder.resolve("experiment.notes"), "mine");
        assertThat(demo() + demo()).as(err.toString()).isZero();
        assertThat(folder.resolve("payload.key")).exists();
        assertThat(folder.resolve("experiment.notes")).hasContent("mine");
        assertThat(folder.resolve("before-demo")).doesNotExist();
    }

    private void flightState() throws IOException {
        CommandKey.create(folder.resolve("command.key"));
        new DurableRecord(new FolderDisk(folder), "starts", 1).save(new byte[0]);
        Files.writeString(folder.resolve(LOG), "results");
    }

    private static Archive archive(Path where) throws IOException {
        return new Archive(Files.createDirectories(where), "sat1", 10);
    }

    private void assertRefused(String owner) {
        assertThat(demo()).isEqualTo(2);
        assertThat(err.toString()).contains(owner, "--state");
    }

    private int demo() {
        return BenchMain.commandLine()
                .setOut(new PrintWriter(new StringWriter()))
                .setErr(new PrintWriter(err))
                .execute(
                        "demo",
                        "--state",
                        folder.toString(),
                        "--duration",
                        "0.1",
                        "--mqtt-port",
                        "0",
                        "--http-port",
                        "0");
    }
}
