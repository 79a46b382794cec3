package spindle.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses {@code obc new} as a team does, through real processes. */
class NewMissionIT {
    private static final Path ROOT = Tutorial.ROOT;
    private static final Path EXAMPLE = Path.of("mission");

    @TempDir
    Path folder;

    /** The tutorial starts in the package's folder of programs, not in a clone, so that one build tests both. */
    @Test
    void theTutorialsProjectIsMovedVerifiedInstalledAndKeptOverAnUpdate() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/dpkg")), "dpkg unpacks the packages");
        Path machine = folder.resolve("R&D machine");
        String obc = machine.resolve("usr/bin/obc").toString();
        Path project = folder.resolve("my mission");
        run(0, "", "dpkg", "-x", System.getProperty("spindle.deb"), machine.toString());
        assertThat(machine.resolve("usr/share/doc/spindle/tutorials/own-mission.md"))
                .exists();

        Tutorial tutorial = new Tutorial("own-mission.md", withOfflineMaven(machine.resolve("usr/bin")), folder);
        tutorial.onFreePorts()
                .substitute("new ~/my-mission", "new '" + folder.resolve("first") + "'")
                .substitute("cd ~/my-mission", "cd '" + project + "'")
                .at("## 2.", terminal -> {
                    terminal.awaitPrompt();
                    Files.move(folder.resolve("first"), project);
                    assertThat(project.resolve(".gitignore")).exists();
                })
                .at("## 3.", terminal -> {
                    terminal.awaitPrompt();
                    assertThat(terminal.output())
                            .containsPattern("Tests run: [1-9].* in mission.MissionTest")
                            .containsPattern("Tests run: [1-9].* in mission.ImportsTest")
                            .doesNotContain("[WARNING]");
                    assertThat(run(0, "", project + "/obc", "dictionary"))
                            .contains("heater.target_c")
                            .doesNotContain("building");
                })
                .at(
                        "Open `out/sim/report.html`",
                        terminal -> assertThat(project.resolve("out/sim/report.html"))
                                .isNotEmptyFile())
                .at("Its value is 0.", terminal -> tutorial.awaitOnPage("/api/state", "\"camera.photos\":0\\b"))
                .at("the value changes to 1.", terminal -> tutorial.awaitOnPage("/api/state", "\"camera.photos\":1\\b"))
                .follow();

        run(0, "", "dpkg", "-x", project + "/target/spindle-mission_1.0.0_all.deb", machine.toString());
        theFlightJarAndItsUpdateRunTheMission(obc, machine.resolve("usr/share/spindle/spindle-flight.jar"));
    }

    /** Puts this build's own Maven first on the path, with its repository and no network. */
    private ProcessBuilder withOfflineMaven(Path start) throws IOException {
        Path bin = Files.createDirectories(folder.resolve("bin"));
        Files.writeString(
                bin.resolve("mvn"),
                "#!/bin/sh\nexec '%s/bin/mvn' -B --offline '-Dmaven.repo.local=%s' -DargLine=-XX:TieredStopAtLevel=1 \"$@\"\n"
                        .formatted(System.getProperty("maven.home"), System.getProperty("maven.repo.local")));
        Files.setPosixFilePermissions(bin.resolve("mvn"), PosixFilePermissions.fromString("rwx------"));
        ProcessBuilder shell = Tutorial.userIn(start);
        shell.environment().put("PATH", bin + ":" + System.getenv("PATH"));
        return shell;
    }

    private void theFlightJarAndItsUpdateRunTheMission(String obc, Path flightJar) throws Exception {
        // No computer has this I2C bus, so the mission's driver is loaded and reaches no chip.
        Files.writeString(folder.resolve("f.toml"), """
                spacecraft.id = "sat1"
                gyro = { driver = "bmi088", i2c = 99 }
                payload.modes.SURVEY = { id = 20, action = "custom" }
                """);
        Path update =
                Files.createDirectories(folder.resolve("state/sat1/files")).resolve("new.jar");
        try (FileSystem zip = FileSystems.newFileSystem(Files.copy(flightJar, update))) {
            assertThat(zip.getPath("spindle/flatsat")).doesNotExist();
            Files.writeString(zip.getPath("changed"), "");
        }
        String install = "update install new.jar "
                + HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(update)));
        String ask = "param get gyro.range_deg_s\npayload mode SURVEY\n";
        String[] flight = {obc, "run", "--config", "f.toml"};

        assertThat(run(75, ask + "arm " + install + "\n" + install + "\n", flight))
                .contains("gyro.range_deg_s = 125", "\"to\":\"SURVEY\"")
                .doesNotContain("extension_failed");
        assertThat(run(75, ask + "arm update revert\nupdate revert\n", flight))
                .contains("update.trial", "gyro.range_deg_s = 125", "\"to\":\"SURVEY\"")
                .doesNotContain("extension_failed");
    }

    @Test
    void aProjectFromACheckoutNamesItsJarsAndReplacesNothing() throws Exception {
        Path readme = Files.createDirectories(folder.resolve("taken")).resolve("README.md");
        Files.writeString(readme, "mine");
        assertThat(run(1, "", ROOT + "/obc", "new", "taken")).contains("taken/README.md exists already");
        assertThat(readme).hasContent("mine");
        assertThat(folder.resolve("taken/pom.xml")).doesNotExist();

        Files.delete(readme);
        run(0, "", ROOT + "/obc", "new", "taken");
        assertThat(folder.resolve("taken/pom.xml"))
                .content()
                .contains("<spindle.jars>" + ROOT.toRealPath().toString().replace("&", "&amp;") + "/target<");
    }

    @Test
    void theManualQuotesTheExampleAsItIs() throws IOException {
        StringBuilder example = new StringBuilder();
        try (Stream<Path> paths = Files.walk(EXAMPLE)) {
            for (Path file : paths.filter(path -> path.toString().matches(".*\\.(java|toml)"))
                    .toList()) {
                example.append(Files.readString(file).replaceAll("\\s", ""));
            }
        }
        String guide = Files.readString(ROOT.resolve("docs/extending.md")).split("\n## Reference", -1)[0];
        Matcher blocks = Pattern.compile("(?s)```(?:java|toml)\n(.*?)```").matcher(guide);
        List<String> quoted = blocks.results().map(block -> block.group(1)).toList();
        assertThat(quoted)
                .isNotEmpty()
                .filteredOn(block -> example.indexOf(block.replaceAll("\\s", "")) < 0)
                .isEmpty();
    }

    /** Returns both outputs. The input is typed again until a restart has begun, since a command may come too early. */
    private String run(int status, String input, String... command) throws IOException, InterruptedException {
        Path out = folder.resolve("output.txt");
        Process process = Tutorial.userIn(folder)
                .command(command)
                .redirectErrorStream(true)
                .redirectOutput(out.toFile())
                .start();
        try {
            for (int tries = 0; tries < 240 && !process.waitFor(1, TimeUnit.SECONDS); tries++) {
                if (!Files.readString(out).contains("restarting")) {
                    type(process, input);
                }
            }
            assertThat(process.isAlive() ? -1 : process.exitValue())
                    .as("%s: %s", List.of(command), Files.readString(out))
                    .isEqualTo(status);
            return Files.readString(out);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private static void type(Process process, String input) {
        try {
            process.getOutputStream().write(input.getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            // The program has just ended, and its status is checked next.
        }
    }
}
