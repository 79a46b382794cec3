package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.flatsat.internal.bench.Home;
import spindle.settings.internal.InvalidFileException;

class ScenariosTest {
    @TempDir
    Path folder;

    /** Those in {@code long/} are commands of their own. Those in {@code found/} are what campaigns have found. */
    static List<Path> shipped() throws IOException {
        try (Stream<Path> files = Files.walk(Home.flatsatConfig().resolveSibling("scenarios"))) {
            return files.filter(file ->
                            Files.isRegularFile(file) && !file.getParent().endsWith("long"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("shipped")
    void eachShippedScenarioPasses(Path scenario) throws Exception {
        Simulation simulation = new Simulation(scenario, Simulation.Options.NONE);
        assertThat(simulation.warnings()).isEmpty();
        assertThat(simulation.run(folder, (t, event) -> {}).verdicts()).allMatch(Summary.Verdict::passed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "event = 'payload.mode', data = { to = 'MANUAL' }",
                "event = 'wheel.running', count = 3",
                "event = 'wheel.running', max_count = 0",
                "event = 'wheel.running', contains = 'adopted'",
                "event = 'obc.start', after_s = 1",
                "channel = 'payload.mode', equals = 'IDLE'",
                "channel = 'payload.mode', equals = 'IDLE', when = 'last'",
                "channel = 'adcs.error_deg', max = 1, when = 'ever'",
                "truth = 'battery_v', min = 0, after_s = 100",
                "truth = 'battery_v', max = 5, when = 'rms'",
                "truth = 'eclipse', min = 1, when = 'mostly', share = 0.1",
                "truth = 'battery_v', max = 3, when = 'rms_ratio', to = 'battery_charge'"
            })
    void anExpectationThatIsNotMetFailsTheRun(String expectation) throws Exception {
        Summary summary = run("duration_s = 10\nexpect = [{ " + expectation + " }]");
        assertThat(summary.verdicts()).filteredOn(verdict -> !verdict.passed()).hasSize(1);
        assertThat(folder.resolve("summary.json")).content().contains("\"passed\":false,\"simulated_s\":10.0");
    }

    @Test
    void theReportPlotsEachChannelThatIsCheckedAgainstNumbers() throws Exception {
        run("duration_s = 10\nexpect = [{ channel = 'payload.temp_c', max = 50 }]");
        assertThat(folder.resolve("report.html")).content().contains("payload.temp_c as reported");
    }

    @Test
    void aHeldValueStaysUntilHeldAnew() throws Exception {
        assertThat(run("""
                duration_s = 30
                at = [{ t = 0, hold = { battery_v = 9.8, payload_temp_c = 30 } }, { t = 20, hold.battery_v = 10.1 }]
                expect = [
                  { event = "payload.waiting", contains = "battery > 10 V" },
                  { event = "payload.mode", count = 0, before_s = 20 },
                  { event = "payload.mode", data.to = "DIAGNOSTIC", before_s = 21 },
                  { channel = "payload.temp_c", equals = 30 },
                ]""").verdicts()).allMatch(Summary.Verdict::passed);
    }

    @Test
    void slipsInAScenarioAreAllReportedBeforeItRuns() {
        InvalidFileException refusal = catchThrowableOfType(InvalidFileException.class, () -> run("""
                duration = 10
                at = [{ t = 1, fault = "wheel-sieze w2" },
                  { t = 2, fault = "wheel-reset w9" },
                  { t = 3, fault = "bus-noise a 7" }]
                expect = [{ channel = "wheel.w1.sped", max = 1 }]"""));
        assertThat(refusal.faults())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains(":1: duration is not a setting; did you mean \"duration_s\"?"),
                        line -> assertThat(line).contains(":2: ", "did you mean \"wheel-seize\"?"),
                        line -> assertThat(line).contains(":3: ", "there are: w1, w2, w3, w4"),
                        line -> assertThat(line).contains(":4: ", "'7' is not a number from 0 to 1"),
                        line -> assertThat(line).contains(":5: ", "did you mean \"wheel.w1.speed\"?"));
    }

    @Test
    void aCommandsTextStaysTextInTheReport() throws Exception {
        run("duration_s = 2\nat = [{ t = 1, command = '<script>alert(1)</script>' }]");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("&lt;script&gt;alert")
                .doesNotContain("<script");
    }

    @Test
    void theReportMarksEclipsesFaultsAndModesAndPlotsTheEstimatesError() throws Exception {
        run("duration_s = 150\ninitial.phase_deg = 170\nat = [{ t = 8, fault = 'gnss-nmea' }]");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(
                        "<title>eclipse</title>",
                        "<title>fault: gnss-nmea</title>",
                        "<title>payload.mode: DIAGNOSTIC</title>",
                        "true and reported");
    }

    private Summary run(String text) throws Exception {
        Path file = Files.writeString(folder.resolve("s.toml"), text);
        return new Simulation(file, Simulation.Options.NONE).run(folder, (t, event) -> {});
    }
}
