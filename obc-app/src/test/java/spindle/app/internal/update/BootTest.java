package spindle.app.internal.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.FolderDisk;

class BootTest {
    private static final String FLIGHT = "Main-Class: a.Main\nSpindle-Jar: spindle-flight.jar\n";

    @TempDir
    Path state;

    private UpdateFolder folder;
    private Path installed;

    @BeforeEach
    void install() throws IOException {
        folder = new UpdateFolder(state);
        installed = Files.writeString(state.resolve("installed.jar"), "0.1.0");
        Files.createDirectory(state.resolve("files"));
    }

    @Test
    void aTrialGetsOneStartAndThenTheConfirmedJarReturns() throws IOException {
        String first = confirmed("1");
        String second = offer("2");
        assertThat(boot()).contains(new Boot.Choice(second, "a.Main", Optional.of(Duration.ofHours(1))));
        assertThat(boot()).contains(new Boot.Choice(first, "a.Main", Optional.empty()));
        assertThat(folder.load().news()).contains(Slots.label(second), "ended before it was confirmed");
    }

    @Test
    void aDamagedJarGivesWayToTheOneBefore() throws IOException {
        String first = confirmed("1");
        Files.write(folder.jar(confirmed("2")), new byte[1], StandardOpenOption.APPEND);
        assertThat(boot().map(Boot.Choice::jar)).contains(first);
        Files.delete(folder.jar(first));
        assertThat(boot()).isEmpty();
        assertThat(folder.load().news()).contains("damaged");
    }

    @Test
    void aConfirmedJarThatStopsComingUpIsGivenUp() throws IOException {
        confirmed("1");
        for (int start = 0; start < 12; start++) {
            assertThat(boot()).isPresent();
            folder.save(folder.load().cameUp());
        }
        for (int start = 0; start < 10; start++) {
            assertThat(boot()).isPresent();
        }
        assertThat(boot()).isEmpty();
    }

    @Test
    void aNewlyInstalledJarTakesOverFromEveryUpdate() throws IOException {
        confirmed("1");
        confirmed("2");
        offer("3");
        Files.writeString(installed, "0.2.0");
        assertThat(boot()).isEmpty();
        assertThat(folder.load().news()).contains("another jar has been installed");
    }

    @Test
    void atMostThreeJarsAreKept() throws IOException {
        for (int version = 0; version < 5; version++) {
            confirmed("v" + version);
        }
        assertThat(state.resolve("update").toFile().list((dir, name) -> name.endsWith(".jar")))
                .hasSize(3);
    }

    @Test
    void whatIsNotTheNamedFlightJarIsRefusedAndChangesNothing() throws IOException {
        String good = confirmed("1");
        Slots before = folder.load();
        assertThatThrownBy(() -> offer(jar(FLIGHT, "2", 61), good)).hasMessageContaining("its SHA-256 is");
        assertThatThrownBy(() -> offer(jar("Main-Class: a.Main\n", "2", 61))).hasMessageContaining("not a flight jar");
        assertThatThrownBy(() -> offer(jar(FLIGHT, "2", 143))).hasMessageContaining("needs Java 99");
        assertThatThrownBy(() -> offer(Files.writeString(state.resolve("files/text"), "text")))
                .hasMessageContaining("not a jar");
        assertThatThrownBy(() -> offer(Path.of("absent"), good)).hasMessageContaining("no such file");
        assertThat(folder.load()).isEqualTo(before);
        assertThat(state.resolve("update/incoming.jar")).doesNotExist();
    }

    @Test
    void aRecordOfVersionOneIsRead() throws IOException {
        String sample =
                "confirm_s=600\nconfirmed=c\nfailed_starts=2\nformer=f\ninstalled=i\nnews=a+b\ntrial=t\ntried=false\n";
        new DurableRecord(new FolderDisk(state.resolve("update")), "slots", 1).save(sample.getBytes(UTF_8));
        assertThat(folder.load()).isEqualTo(new Slots("i", "f", "c", "t", false, 600, 2, "a b"));
    }

    private Optional<Boot.Choice> boot() throws IOException {
        return Boot.choose(folder, FlightJar.sha256(installed));
    }

    private String confirmed(String version) throws IOException {
        String jar = offer(version);
        boot();
        folder.save(folder.load().confirm());
        return jar;
    }

    private String offer(String version) throws IOException {
        return offer(jar(FLIGHT, version, 61));
    }

    private String offer(Path jar) throws IOException {
        return offer(jar, FlightJar.sha256(jar));
    }

    private String offer(Path jar, String sha256) throws IOException {
        folder.offer(jar.getFileName().toString(), sha256, installed, Duration.ofHours(1));
        return sha256;
    }

    private Path jar(String attributes, String version, int classVersion) throws IOException {
        Path jar = state.resolve("files/new.jar");
        String manifest = "Manifest-Version: 1.0\nImplementation-Version: " + version + "\n" + attributes;
        try (JarOutputStream out = new JarOutputStream(
                Files.newOutputStream(jar), new Manifest(new ByteArrayInputStream(manifest.getBytes(UTF_8))))) {
            out.putNextEntry(new JarEntry("a/Main.class"));
            out.write(ByteBuffer.allocate(8)
                    .putInt(0xCAFEBABE)
                    .putInt(classVersion)
                    .array());
        }
        return jar;
    }
}
