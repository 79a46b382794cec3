package spindle.flatsat.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.internal.campaign.Plan.Episode;
import spindle.flatsat.internal.campaign.Plan.Step;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.flatsat.internal.scenario.Summary;

class CampaignTest {
    @TempDir
    Path folder;

    @Test
    void theFirstSeedsBreakNoRuleAndLeaveNoFile() throws Exception {
        List<Campaign.Result> results =
                new Campaign(new Campaign.Order(0, 4, 5400, 1, false, folder)).fly(result -> {});

        assertThat(results).extracting(Campaign.Result::seed).containsExactly(0L, 1L, 2L, 3L);
        assertThat(results).flatMap(Campaign.Result::broken).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSeedAlwaysGivesTheSameMissionAndAHundredGiveEveryKindOfFault() {
        String all = LongStream.range(0, 100)
                .mapToObj(seed -> Planner.of(seed, 5400).scenario(""))
                .collect(Collectors.joining());

        assertThat(Planner.of(7, 5400)).isEqualTo(Planner.of(7, 5400)).isNotEqualTo(Planner.of(8, 5400));
        assertThat(all)
                .contains(
                        "wheel-reset",
                        "wheel-seize",
                        "wheel-strap",
                        "bus-noise",
                        "bus-echo",
                        "bus-dead",
                        "gyro-stuck",
                        "mag-bias",
                        "sun-missing",
                        "coil-reversed",
                        "hold.battery_v",
                        "disk-tears",
                        "disk-full",
                        "disk-damage",
                        "link-down",
                        "replay",
                        "clock-jump",
                        "task-hang",
                        "task-throw");
    }

    @Test
    void aFailureIsCutDownToItsCauseAndReplays() throws Exception {
        Episode cause = new Episode(List.of(new Step(15, "command", "spacecraft mode safe")));
        Plan plan = new Plan(
                1,
                60,
                30,
                List.of(),
                List.of(),
                List.of(fault(5, "wheel-reset w1"), fault(10, "power-cut"), cause, fault(20, "replay")));
        Path file = folder.resolve("s.toml");
        Summary.Verdict breach = Campaign.judge(plan, file).stream()
                .filter(verdict -> !verdict.passed())
                .findFirst()
                .orElseThrow();

        Plan shrunk = Campaign.shrunk(plan, breach, file);

        assertThat(shrunk.episodes()).containsExactly(cause);
        Files.writeString(file, shrunk.scenario("A\nheadline"));
        assertThat(new Simulation(file, Simulation.Options.NONE)
                        .run(folder.resolve("out"), (t, event) -> {})
                        .verdicts())
                .contains(breach);
    }

    private static Episode fault(double t, String words) {
        return new Episode(List.of(new Step(t, "fault", words)));
    }
}
