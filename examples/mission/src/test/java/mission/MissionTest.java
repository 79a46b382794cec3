package mission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.flatsat.testkit.Scenario;
import spindle.flatsat.testkit.ScenarioResult;

/** Flies the mission on the virtual clock. */
class MissionTest {
    private static final Path CONFIG = Path.of("mission.toml");

    static List<Path> scenarios() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void everyScenarioPasses(Path file) {
        Scenario.fromFile(file).output(Path.of("target").resolve(file)).run();
    }

    @Test
    void theHeaterGoesOffWhenTheThermometerFails() {
        ScenarioResult result = Scenario.fromText("""
                duration_s = 20
                at = [{ t = 10, fault = "chip-silent thermometer" }]
                expect = [{ truth = "heater_w", equals = 4, after_s = 5, before_s = 9 }]
                """).config(CONFIG).run();

        assertEquals(0, result.truth("heater_w"));
    }

    @ParameterizedTest
    @ValueSource(ints = {125, 2000})
    void theGyroReadsTheTrueRate(int rangeDegS) {
        ScenarioResult result = Scenario.fromText("duration_s = 5\ninitial.rate_deg_s = [-20, 0, 0]")
                .config(CONFIG)
                .set("gyro.range_deg_s", rangeDegS)
                .run();

        assertEquals(-20, Math.toDegrees(result.number("gyro.x")), 0.3);
    }

    @Test
    void aSurveyHasARowForEachSecond() {
        ScenarioResult result = Scenario.fromText("""
                duration_s = 20
                at = [{ t = 5, command = "payload mode SURVEY" }]
                """)
                .config(CONFIG)
                .set("payload.modes.SURVEY.timer_s", 9.5)
                .run();

        String csv = new String(result.file("survey-1.csv"), UTF_8);
        assertEquals(10, csv.lines().skip(1).count(), csv);
    }
}
