package spindle.flatsat.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.link.Eventually;

class BlockedConsoleIT {
    @TempDir
    Path folder;

    @Test
    void aTerminalThatNobodyReadsIsReportedAndStallsNothing() throws Exception {
        Files.writeString(folder.resolve("f.toml"), "spacecraft.id = 'sat1'\nwatchdog.timeout_s = 2");
        Path log = folder.resolve("log");
        Process flight = new ProcessBuilder(Obc.HOME.resolve("obc").toString(), "run", "--config", "f.toml")
                .directory(folder.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            // The answers are more than the pipe holds.
            flight.getOutputStream().write("help\n".repeat(50).getBytes(UTF_8));
            flight.getOutputStream().flush();
            Eventually.holds("the report", () -> Files.readString(log).contains("console.blocked"));
            assertThat(Files.readString(log)).doesNotContain("obc: watchdog", "task.hung");
            // Process.destroy would close the pipe, and so unblock the terminal.
            flight.toHandle().destroy();
            assertThat(flight.waitFor(10, TimeUnit.SECONDS)).isTrue();
        } finally {
            flight.destroyForcibly().onExit().join();
        }
    }
}
