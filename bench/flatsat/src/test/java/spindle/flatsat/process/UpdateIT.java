package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.link.Eventually;

/** Real starts of {@code obc run}, with the test in the place of the supervisor that starts it again. */
class UpdateIT {
    @TempDir
    Path folder;

    @Test
    void aJarThatCrashesOrIsNotConfirmedIsRolledBackAndAConfirmedOneStays() throws Exception {
        Files.writeString(folder.resolve("f.toml"), "spacecraft.id = 'sat1'\nupdate.healthy_s = 1");
        String good = jar("good.jar", "META-INF/LICENSE");
        String broken = jar("broken.jar", "spindle/app/internal/flight/Flight.class");
        String unheard = jar("unheard.jar", "spindle/watchdog/internal/NotifySocket.class");

        try (Obc installed = run()) {
            installed.await("obc.start");
            command(installed, "update install good.jar " + broken, "its SHA-256 is " + good);
            install(installed, "good.jar", good);
        }
        try (Obc trial = run()) {
            trial.await("update.trial {\"jar\":\"" + good.substring(0, 12));
            command(trial, "update confirm", "is kept");
            install(trial, "broken.jar", broken);
        }
        try (Obc crashing = run()) {
            assertThat(crashing.status()).isEqualTo(75);
            assertThat(crashing.err()).doesNotContain("obc.start");
        }
        try (Obc former = run("--set", "update.confirm_s=2")) {
            assertThat(former.await("update.rolled_back").err())
                    .contains(broken.substring(0, 12) + " was rolled back: it crashed: java.lang.NoClassDefFoundError")
                    .contains("\"running\":\"" + good.substring(0, 12));
            install(former, "unheard.jar", unheard);
        }
        try (Obc unconfirmed = run()) {
            assertThat(unconfirmed.status()).isEqualTo(75);
        }
        try (Obc former = run()) {
            assertThat(former.await("update.rolled_back").err())
                    .contains("it was not confirmed in 2 s", "\"running\":\"" + good.substring(0, 12));
        }
    }

    private Obc run(String... more) throws IOException {
        return new Obc(
                folder,
                Stream.concat(Stream.of("run", "--config", "f.toml"), Stream.of(more))
                        .toArray(String[]::new));
    }

    private static void install(Obc flight, String file, String sha256) throws Exception {
        command(flight, "update install " + file + " " + sha256, "restarting to try it");
        assertThat(flight.status()).isEqualTo(75);
    }

    /** Sends a command again for as long as it comes too early. */
    private static void command(Obc flight, String line, String answer) throws Exception {
        Eventually.holds(answer, () -> {
            int before = flight.out().length();
            flight.type("arm " + line + "\n" + line);
            Eventually.holds(
                    "both answers",
                    () -> flight.out()
                                    .substring(before)
                                    .chars()
                                    .filter(c -> c == '\n')
                                    .count()
                            >= 2);
            String said = flight.out().substring(before);
            assertThat(said).containsAnyOf(answer, "try again", "that it must");
            return said.contains(answer);
        });
    }

    /** Puts the flight jar, less one entry, where an uplink would leave it, and returns its SHA-256. */
    private String jar(String name, String without) throws Exception {
        Path jar = Files.createDirectories(folder.resolve("state/sat1/files")).resolve(name);
        Files.copy(Obc.HOME.resolve("target/spindle-flight.jar"), jar);
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            Files.delete(zip.getPath(without));
        }
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)));
    }
}
