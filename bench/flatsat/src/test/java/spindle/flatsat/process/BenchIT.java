package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.link.Observer;

class BenchIT {
    @TempDir
    Path folder;

    @Test
    void simGivesTheSameBytesForOneSeedAndOthersForAnother() throws Exception {
        assertRepeatable("config/scenarios/adcs-slew.toml");
    }

    @Test
    @Tag("slow")
    void theWholeModeCycleGivesTheSameBytesForOneSeed() throws Exception {
        assertRepeatable("config/scenarios/cycle.toml");
    }

    private void assertRepeatable(String path) throws Exception {
        String scenario = Obc.HOME.resolve(path).toString();
        Obc.ok(folder, "sim", scenario, "--out", "a", "--seed", "7");
        Obc.ok(folder, "sim", scenario, "--out", "b", "--seed", "7");
        Obc.ok(folder, "sim", scenario, "--out", "c", "--seed", "8");
        for (String file : List.of("events.jsonl", "telemetry.csv", "truth.csv")) {
            assertThat(folder.resolve("a/" + file))
                    .isNotEmptyFile()
                    .hasSameBinaryContentAs(folder.resolve("b/" + file));
        }
        assertThat(Files.mismatch(folder.resolve("a/truth.csv"), folder.resolve("c/truth.csv")))
                .isNotNegative();
    }

    @Test
    void theDemoFliesTheCycleAndTakesCommands() throws Exception {
        try (Obc demo = new Obc(
                folder, "demo", "--speed", "100", "--state", "my state", "--mqtt-port", "0", "--http-port", "0")) {
            Matcher url = Pattern.compile("tcp://127\\.0\\.0\\.1:\\d+")
                    .matcher(demo.await("noop").out());
            assertThat(url.find()).isTrue();
            try (Observer ground = new Observer(url.group(), "tm/health")) {
                demo.await("IDLE -> DIAGNOSTIC")
                        .await("DIAGNOSTIC -> DETUMBLING")
                        .await("DETUMBLING -> EXPERIMENT");
                for (String wheel : List.of("w1", "w2", "w3", "w4")) {
                    Pattern fast = Pattern.compile("\"wheel\\." + wheel + "\\.speed\":-?[1-9]\\d+\\.");
                    Eventually.holds(
                            wheel + " passes 10 rad/s",
                            () -> ground.texts("tm/health").stream().anyMatch(fast.asPredicate()));
                }
            }
            // The experiment has filled its log, so the cycle goes on only if the station fetches and releases it.
            demo.await("IDLE_FOR_TIME -> DIAGNOSTIC");
            Obc.ok(
                    folder,
                    "cmd",
                    "--broker",
                    url.group(),
                    "--id",
                    "sat1",
                    "--key",
                    "my state/command.key",
                    "payload",
                    "mode",
                    "manual");
            demo.await("-> MANUAL");
        }
    }
}
