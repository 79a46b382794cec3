package spindle.flatsat.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.flatsat.internal.scenario.Summary;
import spindle.flatsat.internal.scenario.Summary.Outcome;

class SweepTest {
    @TempDir
    Path folder;

    @Test
    void noFaultOfTheCatalogueIsLeftOutOfAnyPhase() throws Exception {
        FaultCatalogue catalogue = Sweep.REFERENCE
                .faultless(Sweep.Phase.RELEASE, true)
                .simulation()
                .faults();
        List<String> names = Sweep.REFERENCE.names(new Order.Cases("", Integer.MAX_VALUE));
        Set<String> beginnings = names.stream()
                .map(name -> String.join(" ", List.of(name.split(" ", 4)).subList(0, 3)))
                .collect(Collectors.toSet());

        assertThat(catalogue.kinds()).contains("wheel-seize", "radio-dead", "can-send", "disk-full", "release-dead");
        for (String kind : catalogue.kinds()) {
            for (String phase : "release wait burn safe diagnostic detumbling experiment pointing".split(" ", -1)) {
                assertThat(beginnings).contains(phase + " brief " + kind, phase + " flickering " + kind);
            }
        }
        assertThat(names)
                .doesNotHaveDuplicates()
                .contains(
                        "wait lasting charger",
                        "burn lasting hold battery_v 8.4",
                        "safe brief task-hang deployment",
                        "release lasting thermometer-bias -50",
                        "release lasting thermometer-bias 80");
    }

    @Test
    void eachPhaseIsWhatItsNameSays() throws Exception {
        Map<Sweep.Phase, String> expected = Map.of(
                Sweep.Phase.RELEASE, "truth = 'released', equals = 0",
                Sweep.Phase.WAIT, "channel = 'deployment.phase', equals = 'WAITING'",
                Sweep.Phase.BURN, "truth = 'burning', equals = 1",
                Sweep.Phase.SAFE, "channel = 'spacecraft.mode', equals = 'SAFE'",
                Sweep.Phase.DIAGNOSTIC, "channel = 'payload.mode', equals = 'DIAGNOSTIC'",
                Sweep.Phase.DETUMBLING, "truth = 'rate_deg_s.max', min = 5.6",
                Sweep.Phase.EXPERIMENT, "channel = 'payload.mode', equals = 'EXPERIMENT'",
                Sweep.Phase.POINTING, "truth = 'sun_error_deg', max = 25");
        Map<Sweep.Phase, Sweep.Timing> timings = Sweep.REFERENCE.timings();
        for (Sweep.Phase mission : List.of(Sweep.Phase.DETUMBLING, Sweep.Phase.POINTING)) {
            String expectations = timings.entrySet().stream()
                    .filter(each -> each.getKey().pointsAtSun() == mission.pointsAtSun())
                    .map(each -> "{ " + expected.get(each.getKey()) + ", after_s = "
                            + each.getValue().fault() + ", before_s = "
                            + (each.getValue().fault() + 3) + " }")
                    .collect(Collectors.joining(", ", "expect = [", "]\n"));
            String scenario = Sweep.REFERENCE
                    .faultless(mission, false)
                    .scenario("")
                    .replace("truth_period_s = 5\n", "")
                    .replace(
                            "stop_after_s = 0",
                            "stop_after_s = " + (timings.get(mission).fault() + 5));

            Summary summary = new Simulation(
                            Files.writeString(folder.resolve("s.toml"), expectations + scenario),
                            Simulation.Options.NONE)
                    .judge((t, event) -> {});

            assertThat(summary.verdicts())
                    .filteredOn(verdict -> !verdict.passed())
                    .isEmpty();
            assertThat(summary.verdicts())
                    .filteredOn(verdict -> verdict.outcome() == Outcome.NOT_JUDGED)
                    .hasSize(mission.pointsAtSun() ? 0 : 2);
            assertThat(summary.simulatedSeconds()).isLessThan(500);
        }
    }

    @Test
    @Tag("slow")
    void aSampleBreaksNoRule() throws Exception {
        Tally tally =
                new Campaign(new Order.Cases("", 16), false).fly(Shard.WHOLE, folder, 2, new Campaign.Listener() {});

        assertThat(tally.json()).contains("\"flown\":16,", "\"failures\":[]");
    }
}
