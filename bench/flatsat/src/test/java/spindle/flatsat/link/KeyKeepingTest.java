package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.flatsat.internal.cli.BenchMain;
import spindle.ground.internal.command.CommandSession;
import spindle.ground.internal.command.Rotation;
import spindle.link.internal.CommandKey;

/** No tool overwrites or deletes a key. */
class KeyKeepingTest {
    private final DirectLink link = new DirectLink();
    private Path keyFile;

    @TempDir
    Path folder;

    @BeforeEach
    void makeKey() throws Exception {
        keyFile = folder.resolve("command.key");
        CommandKey.create(keyFile);
    }

    @Test
    void everyKeyOutlivesAnyNumberOfRotationsAndSoDoesWhatWasInTheirWay() throws Exception {
        Orbiter orbiter = new Orbiter(CommandKey.read(keyFile), link::open, "payload.autostart=false");
        CommandKey.create(folder.resolve("command.key.new"));
        Files.writeString(folder.resolve("command.key.rotating"), "1 0123456789abcdef " + "5a".repeat(16) + "\n");
        List<String> kept = contents();
        for (int i = 0; i < 3; i++) {
            String before = Files.readString(keyFile);
            orbiter.flyWhile(() -> {
                new Rotation(keyFile).run(new CommandSession("sat1", link, Duration.ofSeconds(10)));
                return true;
            });
            assertThat(folder.resolve("command.key.old")).hasContent(before);
            kept.add(Files.readString(keyFile));
        }
        assertThat(contents()).containsExactlyInAnyOrderElementsOf(kept);
    }

    @ParameterizedTest
    @ValueSource(strings = {"command.key", "link", "tls.pem", "command.key.rotating"})
    void fileGetReplacesNoKeyEvenByForce(String name) throws Exception {
        Files.createSymbolicLink(folder.resolve("link"), keyFile);
        Files.writeString(folder.resolve("tls.pem"), "-----BEGIN PRIVATE KEY-----\n");
        Files.writeString(folder.resolve("command.key.rotating"), "1 0123456789abcdef " + "5a".repeat(16) + "\n");
        StringWriter err = new StringWriter();
        try (Mosquitto broker = new Mosquitto()) {
            int status = BenchMain.commandLine()
                    .setErr(new PrintWriter(err))
                    .execute(("file get a " + folder.resolve(name) + " --force --timeout 0.1 --id sat1 --key " + keyFile
                                    + " --broker " + broker.url())
                            .split(" ", -1));
            assertThat(err.toString()).contains(name + " holds a key");
            assertThat(status).isEqualTo(2);
        }
    }

    private List<String> contents() throws Exception {
        List<String> contents = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.add(Files.readString(file));
            }
        }
        return contents;
    }
}
