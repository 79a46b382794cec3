package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.host.HostPlatform;
import spindle.app.internal.host.RealTimeRun;
import spindle.app.internal.platform.TelemetryTap;
import spindle.flatsat.link.Eventually;
import spindle.settings.internal.Document;
import spindle.storage.internal.FolderDisk;

class WatchdogIT {
    /** The real flight program, with a log that sends the downlink task into a loop when a command is refused. */
    static final class Stuck {
        private Stuck() {}

        public static void main(String[] args) throws Exception {
            Configuration config = Configuration.read(Document.read(Path.of("f.toml")));
            TelemetryTap loop = event -> {
                if (event.name().equals("command.refused")) {
                    System.err.println("hanging");
                    while (true) {
                        Thread.onSpinWait();
                    }
                }
            };
            Path state = Path.of("state");
            RealTimeRun.fly(
                    config, new HostPlatform(config.config(), state, new FolderDisk(state), Optional.empty(), loop));
        }
    }

    @TempDir
    Path folder;

    @Test
    void aTaskStuckInALoopStarvesEveryWatchdogAndTheNextStartTellsOfIt() throws Exception {
        Files.writeString(
                folder.resolve("f.toml"), "spacecraft.id = 'sat1'\nwatchdog = { timeout_s = 2, device = 'dog' }");
        Path device = Files.createFile(folder.resolve("dog"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String path = folder.resolve("notify").toString();
        try (NotifyListener systemd = new NotifyListener(path);
                Obc stuck = start(path, java, "-cp", System.getProperty("java.class.path"), Stuck.class.getName())) {
            Eventually.holds("three messages", () -> systemd.messages().size() >= 3);
            assertThat(systemd.messages()).startsWith("READY=1\nWATCHDOG=1", "WATCHDOG=1", "WATCHDOG=1");
            stuck.type("no such command");
            stuck.await("hanging");
            int before = systemd.messages().size();
            long fed = Files.size(device);

            // The process lives on for five periods or more, and only the kick from before the hang may still go out.
            assertThat(stuck.status()).isEqualTo(1);
            assertThat(stuck.err()).contains("task downlink is stuck in a step");
            assertThat(systemd.messages()).hasSizeLessThanOrEqualTo(before + 1).doesNotContain("STOPPING=1");
            assertThat(Files.readString(device)).matches("\\.{2," + (fed + 1) + "}");
        }
        String name = "@" + folder;
        Files.writeString(device, "");
        try (NotifyListener systemd = new NotifyListener(name);
                Obc next = start(name, Obc.HOME + "/obc", "run", "--config", "f.toml", "--state", "state")) {
            assertThat(next.await("obc.before_crash").err())
                    .contains("obc.crash {\"epoch\":0,", "\"task\":\"downlink\"", "WatchdogIT.java");
            Eventually.holds("a feed", () -> !systemd.messages().isEmpty() && Files.size(device) > 0);
            next.terminate();
            assertThat(systemd.messages()).startsWith("READY=1\nWATCHDOG=1").endsWith("STOPPING=1");
            assertThat(Files.readString(device))
                    .as("disarmed at an orderly end")
                    .endsWith(".V");
        }
    }

    private Obc start(String socket, String... command) throws IOException {
        return new Obc(
                folder,
                Stream.concat(Stream.of("env", "NOTIFY_SOCKET=" + socket), Stream.of(command))
                        .toList());
    }
}
