package spindle.flatsat.internal.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.internal.scenario.Simulation;

class SimOutputTest {
    @TempDir
    Path folder;

    @Test
    void aRunsOwnFilesMayBeReplacedAndNoOthers() throws Exception {
        Path scenario = Files.writeString(folder.resolve("s.toml"), "duration_s = 1\n");
        new Simulation(scenario, Simulation.Options.NONE).run(folder, (t, event) -> {});
        for (String name : List.of("events.jsonl", "telemetry.csv", "truth.csv", "summary.json", "report.html")) {
            SimOutput.checkReplaceable(folder);
            Files.writeString(folder.resolve(name), "t,my measurements\n");
            assertThatThrownBy(() -> SimOutput.checkReplaceable(folder)).hasMessageContainingAll(name, "--out");
            Files.delete(folder.resolve(name));
        }
    }

    @Test
    void aFileThatWasCutShortInItsFirstLineMayBeReplaced() throws Exception {
        Files.writeString(folder.resolve("events.jsonl"), "{\"t\":0.1");
        Files.writeString(folder.resolve("telemetry.csv"), "t,epoch,sec");
        Files.writeString(folder.resolve("truth.csv"), "");
        Files.writeString(folder.resolve("summary.json"), "{\"format\":1,\"pas");
        Files.writeString(folder.resolve("report.html"), "<!doctype html><html la");
        SimOutput.checkReplaceable(folder);
        Files.writeString(folder.resolve("events.jsonl"), "{\"t\":5}\n");
        assertThatThrownBy(() -> SimOutput.checkReplaceable(folder)).hasMessageContaining("events.jsonl");
    }
}
