package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.host.HostPlatform;
import spindle.app.internal.host.RealTimeRun;
import spindle.app.internal.task.TelemetryTap;
import spindle.app.internal.toml.Document;
import spindle.storage.internal.FolderDisk;

class WatchdogIT {
    /** The real flight program, with a log that sends the downlink task into a loop. */
    static final class Stuck {
        private Stuck() {}

        public static void main(String[] args) throws Exception {
            Configuration config = Configuration.read(Document.read(Path.of("f.toml")));
            TelemetryTap loop = event -> {
                while (true) {
                    Thread.onSpinWait();
                }
            };
            RealTimeRun.fly(
                    config,
                    new HostPlatform(
                            config.config(),
                            Path.of("state"),
                            new FolderDisk(Path.of("state")),
                            Optional.empty(),
                            loop));
        }
    }

    @Test
    void aTaskStuckInALoopEndsTheProcessAndTheNextStartTellsOfIt(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("f.toml"), "spacecraft.id = 'sat1'\nwatchdog.timeout_s = 1");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        try (Obc stuck =
                new Obc(folder, List.of(java, "-cp", System.getProperty("java.class.path"), Stuck.class.getName()))) {
            assertThat(stuck.status()).isEqualTo(1);
            assertThat(stuck.err()).contains("task downlink is stuck in a step");
        }
        try (Obc next = new Obc(folder, "run", "--config", "f.toml", "--state", "state")) {
            assertThat(next.await("obc.before_crash").err())
                    .contains("obc.crash {\"epoch\":0,", "\"task\":\"downlink\"", "WatchdogIT.java");
        }
    }
}
