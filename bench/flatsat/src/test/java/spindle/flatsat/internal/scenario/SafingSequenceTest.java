package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sequence that must stop the others, or answer a limit, is not kept from it. */
class SafingSequenceTest {
    private static final String SAFING =
            "sequence.safing.steps=['+0 noop', '+3 Sequence Stop ALL', '+1 spacecraft mode safe']";

    @ParameterizedTest
    @CsvSource({"safing, 1, false", "file.seq, 1, false", "safing, 1, true", "safing, 4, false", "file.seq, 4, true"})
    void stopAllStopsTheOthersAndGoesOn(String name, int others, boolean restart) throws Exception {
        Mission mission = running(others, SAFING);
        mission.file("file.seq", "+3 sequence stop all\n+1 spacecraft mode safe");
        assertThat(mission.command("sequence start " + name)).startsWith("done");
        if (restart) {
            mission.bench.computer().shutDown();
        }
        mission.run(14);
        assertThat(mission.value("spacecraft.mode").asText()).isEqualTo("SAFE");
        assertThat(mission.value("sequence.running").asText()).isEmpty();
        assertThat(mission.events("sequence.stopped")).hasSize(others);
    }

    @ParameterizedTest
    @ValueSource(strings = {SAFING, "sequence.safing.steps=['+0 spacecraft mode safe']"})
    void aLimitStartsItsSequenceWhileFourOthersRun(String steps) throws Exception {
        Mission mission =
                running(4, steps, "limit.v={channel='battery.voltage', red_high=1, persistence_s=5, on_red='safing'}");
        assertThat(mission.command("sequence start long5")).contains("4 sequences are running");
        mission.run(16);
        assertThat(mission.value("spacecraft.mode").asText()).isEqualTo("SAFE");
    }

    @Test
    void theGroundsStopAllSparesNone() throws Exception {
        Mission mission = running(2, SAFING);
        mission.command("sequence start safing");
        assertThat(mission.command("sequence stop all")).isEqualTo("done: 3 stopped");
    }

    @ParameterizedTest
    @CsvSource({
        "+0 sequence stop A.seq;+1 noop, line 1: this stops the sequence itself",
        "+0 noop;+1 sequence start a.seq, line 2: a sequence cannot start itself",
        "+0 arm obc restart;+100 noop;+21 obc restart, line 3: its arming has expired",
        "+0 arm obc restart;+100 obc restart, are valid",
        "+0 noop;+1 sequence stop a.seq, are valid",
        "+0 sequence stop all;+1 noop, are valid"
    })
    void aCheckRefusesWhatCanNeverWork(String steps, String answer) throws Exception {
        Mission mission = running(0);
        mission.file("a.seq", steps.replace(';', '\n'));
        assertThat(mission.command("sequence check a.seq")).contains(answer);
    }

    private static Mission running(int count, String... settings) throws Exception {
        Mission mission = new Mission(settings);
        mission.run(1);
        for (int i = 1; i <= 5; i++) {
            mission.file("long" + i, "+1000 noop");
        }
        for (int i = 1; i <= count; i++) {
            assertThat(mission.command("sequence start long" + i)).startsWith("done");
        }
        return mission;
    }
}
