package spindle.flatsat.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissionConfigTest {
    private static final String SPACECRAFT = """
            spacecraft.id = "own"
            command.key_file = "command.key"
            thermometer.driver = "tmp117"
            battery.driver = "ina226"
            bus.rear.port = "/dev/ttyS9"
            wheel.yaw = { model = "RW4-0.2", bus = "rear", address = 0x61, axis = [0, 0, 1] }
            """;

    @TempDir
    Path folder;

    @Test
    void seedsDrawTheSpacecraftsOwnFaultsAndNoneOfAPartThatItLacks() throws Exception {
        Optional<MissionConfig> own = Optional.of(read("a b", SPACECRAFT));
        StringBuilder all = new StringBuilder();
        for (int seed = 0; seed < 8; seed++) {
            Plan plan = Planner.of(seed, 5400, own, false);
            assertThatCode(plan::simulation).doesNotThrowAnyException();
            all.append(plan.scenario(""));
        }
        assertThat(all)
                .contains("chip-silent thermometer", "chip-reset battery", "thermometer-stalled", " yaw", " rear")
                .doesNotContain(" w1", "release-");
    }

    @Test
    void theSweepFliesTheConfigurationWithEachChipsFaults() throws Exception {
        Sweep sweep = new Sweep(Optional.of(read("a", SPACECRAFT)));
        assertThat(SweepFaults.of(
                        sweep.faultless(Sweep.Phase.RELEASE, true).simulation().faults()))
                .extracting(SweepFaults.Entry::name)
                .contains("chip-silent thermometer", "chip-silent battery", "wheel-seu yaw 2");
    }

    @Test
    void resultsAreResumedInAnotherFolderButNotForOtherValues() throws Exception {
        assertThat(read("a", SPACECRAFT).hash())
                .isEqualTo(read("b", SPACECRAFT).hash())
                .isNotEqualTo(read("a", SPACECRAFT.replace("0x61", "0x62")).hash());
    }

    private MissionConfig read(String project, String text) throws Exception {
        return new MissionConfig(Files.writeString(
                Files.createDirectories(folder.resolve(project)).resolve("m.toml"), text));
    }
}
