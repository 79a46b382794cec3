package spindle.wheeltool.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.link.internal.CommandKey;

/** A verb replaces its own earlier output, and nothing else. */
class OutputsTest {
    private final Rig rig = new Rig("RW4-0.2");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"peek 0x20040000 65 --out ", "params dump "})
    void aFileOfTheUsersIsReplacedOnlyByForceAndAKeyNever(String verb) throws IOException {
        rig.ok("start");
        Path notes = Files.writeString(folder.resolve("notes"), "n".repeat(65));
        rig.fails(2, verb + notes, "--force");
        assertThat(notes).hasContent("n".repeat(65));
        rig.ok(verb + notes + " --force");
        rig.ok(verb + notes);

        Path key = folder.resolve("key");
        CommandKey.create(key);
        rig.fails(2, verb + key + " --force", "holds a key");
        CommandKey.read(key);
    }

    @Test
    void aParameterFileWithTheUsersCommentsIsKept() throws IOException {
        rig.ok("start");
        Path file = folder.resolve("w1.toml");
        rig.ok("params dump " + file);
        Files.writeString(file, Files.readString(file) + "# tuned for flight\n");
        rig.fails(2, "params dump " + file, "--force");
    }

    @Test
    void aReportOfAnotherProgramIsKeptAndTheWheelIsNotSpun() throws IOException {
        rig.ok("start");
        Path report = Files.writeString(folder.resolve("report.html"), "<html>my thesis</html>");
        rig.fails(2, "rundown --speed 10 --out " + folder, "report.html");
        assertThat(report).hasContent("<html>my thesis</html>");
        Files.delete(report);
        rig.ok("rundown --speed 10 --out " + folder);
        rig.ok("rundown --speed 10 --out " + folder);
    }
}
