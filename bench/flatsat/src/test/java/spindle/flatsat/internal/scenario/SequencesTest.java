package spindle.flatsat.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.storage.internal.BoundedLog;
import spindle.storage.internal.DurableRecord;

class SequencesTest {
    private static final String NOON = "time set 2026-06-01T12:00:00Z";

    @Test
    void aSequenceIsCheckedWholeBeforeAnyOfItRuns() throws Exception {
        Mission mission = new Mission();
        mission.command(NOON);
        for (List<String> slip : List.of(
                List.of("+0 wheel sped w1 1", "did you mean wheel speed"),
                List.of("+0 wheel reset w1", "put `arm wheel reset` before it"),
                List.of("2026-06-01T11:00:00Z noop", "its time has passed"),
                List.of("5 noop", "a step begins with"))) {
            mission.file("s.seq", "+0 spacecraft mode safe\n" + slip.get(0));
            assertThat(mission.command("sequence start s.seq"))
                    .startsWith("failed: line 2: ")
                    .contains(slip.get(1));
        }
        assertThat(mission.events("spacecraft.mode")).isEmpty();
    }

    @Test
    void aJumpOfTheClockMovesAbsoluteStepsAndNoDelay() throws Exception {
        Mission mission = new Mission();
        mission.command(NOON);
        mission.file("s", "+20 param get telemetry.wheels_hz\n2026-06-01T13:00:00Z noop\n");
        mission.command("sequence start s");
        mission.command("time set 2026-06-01T12:59:00Z");
        mission.run(70);
        assertThat(stepSeconds(mission)).containsExactly(20L, 60L);
        assertThat(mission.events("sequence.finished")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"stop, 0, 0", "skip, 1, 2", "run, 3, 0"})
    void aStepWhoseTimeHasPassedFollowsTheRule(String rule, int ran, int skipped) throws Exception {
        Mission mission = new Mission();
        mission.command(NOON);
        mission.file("s", "late " + rule + "\n2026-06-01T12:10:00Z noop\n+1 noop\n2026-06-01T13:00:05Z noop");
        mission.command("sequence start s");
        mission.command("time set 2026-06-01T13:00:00Z");
        mission.run(10);
        assertThat(stepSeconds(mission)).hasSize(ran);
        assertThat(mission.events("sequence.skipped")).hasSize(skipped);
    }

    @Test
    void powerCutsNeitherRepeatAStepNorStartALongDelayOver() throws Exception {
        Mission mission = new Mission();
        mission.file("s", "+1 noop\n+200 noop\n+1 noop");
        mission.command("sequence start s");
        mission.command("file delete s");
        for (int i = 0; i < 2; i++) {
            mission.run(125);
            mission.fault("power-cut");
        }
        mission.run(10);
        assertThat(stepSeconds(mission)).hasSize(3);
        assertThat(mission.events("sequence.finished")).hasSize(1);
    }

    @Test
    void aThousandStepsOfTheLongestTextWriteUnderTenMegabytes() throws Exception {
        Mission mission = new Mission();
        mission.file("s", ("+0 noop # " + "x".repeat(54) + "\n").repeat(1000));
        long before = mission.station.disk().written();
        mission.command("sequence start s");
        mission.run(10);
        assertThat(mission.events("sequence.finished")).hasSize(1);
        assertThat(mission.station.disk().written() - before).isLessThan(10_000_000);
    }

    @Test
    void aRunThatVersion010StoredMovesToTheNewRecordsAndRepeatsNoStep() throws Exception {
        Mission mission = new Mission(station -> new DurableRecord(station.disk(), "sequences", 1)
                .save("0.live=true\n0.name=s\n0.next=1\n0.text=%2B0+noop%0A%2B2+noop%0A%2B8+noop\n".getBytes(UTF_8)));
        mission.run(5);
        // After a roll-back, 0.1.0 would resume from a position that is left here.
        assertThat(mission.station.disk().read("sequences.a", 1000).orElseThrow())
                .asString(UTF_8)
                .contains("0.text=")
                .doesNotContain("live");
        mission.fault("power-cut");
        mission.run(15);
        assertThat(stepSeconds(mission)).hasSize(2);
        assertThat(mission.events("sequence.finished")).hasSize(1);
    }

    @Test
    void aStepThatCannotBeMarkedAsTakenIsNotRun() throws Exception {
        Mission mission = new Mission("sequence.s.steps=['+5 noop']");
        mission.command("sequence start s");
        mission.fault("disk-full");
        mission.run(10);
        assertThat(stepSeconds(mission)).isEmpty();
        assertThat(mission.events("sequence.stopped").toString()).contains("a restart might run it again");
    }

    @Test
    void aFailedStepEndsTheSequenceUnlessItSaysOtherwise() throws Exception {
        Mission mission = new Mission();
        mission.file("a", "+0 wheel speed w1 5\n+0 noop");
        mission.file("b", "failure continue\n+0 wheel speed w1 5\n+0 noop");
        mission.command("sequence start a");
        assertThat(stepSeconds(mission)).isEmpty();
        mission.command("sequence start b");
        assertThat(stepSeconds(mission)).hasSize(1);
    }

    @Test
    void aMonitorStartsItsSequenceWithNoDiskAndOnlySoOften() throws Exception {
        Mission mission = new Mission(
                station -> station.disk().failWrites(true),
                "limit.hot={channel='payload.temp_c', yellow_high=40, red_high=50, on_red='cool', most_starts=2}",
                "limit.typo={channel='payload.tmp_c', red_high=1}",
                "sequence.cool.steps=['+0 noop']");
        for (double celsius : new double[] {45, 55, 20, 55, 20, 55}) {
            mission.bench.sensors().holdTempC(celsius);
            mission.run(12);
        }
        assertThat(mission.value("limit.hot").asText()).isEqualTo("RED");
        assertThat(mission.value("limit.typo").asText()).isEqualTo("STALE");
        assertThat(stepSeconds(mission)).hasSize(2);
        assertThat(mission.events("limit.problem").toString())
                .contains("did you mean payload.temp_c?", "until `limit reset`");
    }

    @Test
    void version1OfTheStoredRecordsOpens() throws Exception {
        Mission mission = new Mission(station -> {
            new DurableRecord(station.disk(), "sequences", 1)
                    .save(
                            "0.live=true\n0.name=s\n0.next=1\n0.text=%2B0+noop%0A%2B30+noop\n0.waited_s=25\n1.live=false\n1.name=t\n1.next=0\n1.text=%2B0+noop\n"
                                    .getBytes(UTF_8));
            new DurableRecord(station.disk(), "delivery", 1).save("mqtt.wod=1\n".getBytes(UTF_8));
            // The second is from Python's zlib.compress.
            new BoundedLog(station.disk(), "wod", 1 << 20)
                    .append(
                            List.of(
                                    new BoundedLog.Entry(
                                            0,
                                            "{\"epoch\":0,\"seconds\":60.0,\"utc\":null,\"values\":{},\"sequence\":0}"
                                                    .getBytes(UTF_8)),
                                    new BoundedLog.Entry(
                                            1,
                                            HexFormat.of()
                                                    .parseHex(
                                                            "789cab564a2dc84fce50b232d0512a4e4dcecf4b2956b2323432d003f24b4b9295acf24a73727494ca12734a538132d54ae9f979a940157aa6b5200d85a5a979c9207e2d004c891712"))));
        });
        mission.run(10);
        assertThat(stepSeconds(mission)).containsExactly(5L);
        assertThat(mission.on("tm/wod")).singleElement().asString().contains("\"gone\":1.5");
    }

    private static List<Long> stepSeconds(Mission mission) {
        return mission.events("command.done").stream()
                .filter(event -> event.path("data").path("source").asText().startsWith("sequence"))
                .map(event -> Math.round(event.path("seconds").asDouble()))
                .toList();
    }
}
