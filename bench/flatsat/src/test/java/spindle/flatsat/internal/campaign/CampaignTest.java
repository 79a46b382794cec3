package spindle.flatsat.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.internal.campaign.Plan.Episode;
import spindle.flatsat.internal.campaign.Plan.Step;
import spindle.flatsat.internal.scenario.Simulation;

class CampaignTest {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void theFirstSeedsBreakNoRuleAndLeaveNoScenario() throws Exception {
        Tally tally = new Campaign(new Order.Seeds(0, 4, 5400, 1, false), false)
                .fly(Shard.WHOLE, folder, 2, new Campaign.Listener() {});

        assertThat(tally.json()).contains("\"flown\":4,", "\"failures\":[]");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("results.jsonl", "summary.json");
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
                        "task-throw",
                        "umbilical",
                        "charger",
                        "release-jammed",
                        "release-dead",
                        "wheel lend",
                        "TORQUE",
                        "\"torque\"",
                        "battery-bias",
                        "thermometer-bias");
    }

    @Test
    void eachDrawnSpacecraftIsOneThatTheBenchAccepts() throws Exception {
        Set<Double> moments = new HashSet<>();
        for (int seed = 0; seed < 12; seed++) {
            moments.add(Planner.of(seed, 5400, Optional.empty(), true)
                    .simulation()
                    .config()
                    .adcs()
                    .inertia()
                    .least());
        }
        assertThat(moments).hasSize(12).anyMatch(least -> least < 0.012).anyMatch(least -> least > 0.1);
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

        Result result = Mission.fly(0, "A\nheadline", plan, true);

        assertThat(result.evidence()).contains("spacecraft mode safe").doesNotContain("fault =");
        Path file = Files.writeString(folder.resolve("s.toml"), result.evidence());
        assertThat(new Simulation(file, Simulation.Options.NONE).judge())
                .filteredOn(verdict -> !verdict.passed())
                .map(Result.Breach::of)
                .isEqualTo(result.breaches());
    }

    private static Episode fault(double t, String words) {
        return new Episode(List.of(new Step(t, "fault", words)));
    }
}
