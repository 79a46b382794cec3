package spindle.flatsat.internal.crew;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.storage.internal.DurableRecord;

class CrewTest {
    private static final String[] LINES = {
        "coordination.node1={alive_pin='gpio5', control_pin='gpio6'}",
        "coordination.node2={alive_pin='gpio7', control_pin='gpio8'}"
    };

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "2, 3", "3, 1", "3, 2", "3, 3"})
    void aSeededMissionBreaksNoRule(int computers, long seed) throws Exception {
        CrewMission mission = CrewMission.fly(computers, seed);
        assertThat(mission.broken()).as(String.join("\n", mission.story())).isEmpty();
        assertThat(mission.takeOvers()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wheels.rate_hz=10", "can.port=sim"})
    void theStandbyTakesOverWithinThreeSecondsWithAllThatWasConfirmed(String link) throws Exception {
        Crew crew = new Crew(2, 1, link);
        List<String> wod = new ArrayList<>();
        crew.run(70);
        assertThat(crew.value("computer.in_control")).isEqualTo(1L);
        assertThat(crew.member(2).standbyTime().orElseThrow().millis())
                .isCloseTo(
                        crew.member(1).flying().orElseThrow().dictionary().now().millis(), within(50L));
        List.of("payload mode MANUAL", "param set adcs.bandwidth 0.4", "transponder on")
                .forEach(crew::command);
        while (!crew.done.contains("transponder on")) {
            crew.run(0.001);
        }
        long killed = crew.nanos();
        crew.member(1).kill(10_000_000_000L);
        crew.run(5);

        assertThat(crew.droveNanos - killed).isBetween(1L, 3_000_000_000L);
        assertThat(crew.member(2).flying().orElseThrow().dictionary().now().epoch())
                .isEqualTo(1);
        assertThat(List.of(
                        "payload.mode",
                        "param.overrides",
                        "radio.transponder",
                        "command.counter",
                        "command.nonce_required",
                        "wheel.w1.resets"))
                .map(crew::value)
                .containsExactly("MANUAL", 1L, true, 3L, false, 0L);
        assertThat((Double) crew.value("wheel.w1.speed")).isCloseTo(100, within(15.0));
        crew.downlink = (topic, payload) -> wod.add(topic.path() + new String(payload, UTF_8));
        crew.command("log send wod 0 0");
        crew.replayCommands();
        crew.run(30);
        assertThat(wod).anyMatch(message -> message.startsWith("tm/wod{\"epoch\":0,"));
        assertThat(crew.value("computer.in_control")).isEqualTo(2L);
        assertThat(crew.value("computer.1.state")).isEqualTo("STANDBY");
        assertThat(crew.broken).isEmpty();
    }

    @Test
    void aCutLinkMakesNoSecondMasterAndAStandbyThatMissedCommandsAsksForTheNonce() throws Exception {
        Crew crew = new Crew(2, 1);
        crew.run(6);
        crew.network.cut(1, 2);
        crew.network.cut(2, 1);
        crew.command("wheel power w1 off");
        crew.run(30);
        assertThat(crew.done).contains("wheel power w1 off");
        assertThat(crew.takeOvers).isZero();

        crew.member(1).kill(Long.MAX_VALUE / 2);
        crew.run(4);
        assertThat(crew.value("command.nonce_required")).isEqualTo(true);
        crew.replayCommands();
        crew.command("noop");
        crew.run(6);
        assertThat(crew.done).contains("noop");
        assertThat(crew.value("command.nonce_required")).isEqualTo(false);
        assertThat(crew.broken).isEmpty();
    }

    @Test
    void aComputerThatStartsAloneInAnOlderEpochSaysSoUntilItHasLeaptAhead() throws Exception {
        Crew crew = new Crew(2, 1);
        crew.run(6);
        assertThat(crew.value("computer.epoch_confirmed")).isEqualTo(true);
        crew.members.forEach(member -> member.kill(member.node == 1 ? 12_000_000_000L : 1));
        crew.run(11);
        assertThat(epoch(crew)).isEqualTo(102);
        crew.member(2).kill(12_000_000_000L);
        crew.run(10);
        assertThat(epoch(crew)).isEqualTo(101);
        assertThat(crew.value("computer.epoch_confirmed")).isEqualTo(false);
        crew.run(5);
        assertThat(epoch(crew)).isEqualTo(103);
        assertThat(crew.value("computer.epoch_confirmed")).isEqualTo(true);
        assertThat(String.join("\n", crew.story)).contains("computer.epoch_unconfirmed", "computer.epoch_confirmed");
        assertThat(crew.broken).isEmpty();
    }

    @Test
    void twoComputersThatMissAThirdTakeNoEpochThatItMayUse() throws Exception {
        Crew crew = new Crew(3, 1);
        crew.run(6);
        crew.members.forEach(member -> member.kill(member.node == 2 ? 20_000_000_000L : 1));
        crew.run(8);
        crew.command("noop");
        crew.run(2);
        crew.member(1).kill(Long.MAX_VALUE / 2);
        crew.run(8);
        long third = epoch(crew);
        crew.member(3).kill(Long.MAX_VALUE / 2);
        crew.run(12);
        assertThat(epoch(crew)).isEqualTo(102).isNotEqualTo(third);
        assertThat(crew.broken).isEmpty();
    }

    @Test
    void theLinesTellWhoLivesWhenNoMessageGetsThrough() throws Exception {
        Crew crew = new Crew(2, 1, LINES);
        crew.network.degrade(1, 0);
        crew.run(10);
        assertThat(crew.value("computer.2.state")).isEqualTo("STANDBY");
        assertThat(crew.story)
                .anyMatch(line -> line.contains("computer 2:") && line.contains("IN_CONTROL\",\"reason\":\"its lines"));
        crew.member(2).kill(Long.MAX_VALUE / 2);
        crew.run(1.2);
        assertThat(crew.value("computer.2.state")).isEqualTo("FAILED");
    }

    @Test
    void controlGoesToTheComputerThatIsNamed() throws Exception {
        Crew crew = new Crew(3, 1);
        crew.run(6);
        crew.command("arm obc hand-over");
        crew.command("obc hand-over 3");
        crew.run(15);
        assertThat(List.of("computer.1.state", "computer.2.state", "computer.3.state"))
                .map(crew::value)
                .containsExactly("STANDBY", "STANDBY", "IN_CONTROL");
        assertThat(crew.takeOvers).isOne();
    }

    @Test
    void afterAStartOfAllTheFirstHasControlWithTheStateOfTheLastAndPreflightInitReachesAll() throws Exception {
        Crew crew = new Crew(2, 1, "umbilical.pin=gpio4");
        crew.lines.put("gpio4", true);
        crew.run(6);
        crew.member(1).kill(Long.MAX_VALUE / 2);
        crew.run(8);
        crew.command("transmit inhibit");
        crew.command("preflight init");
        crew.run(2);
        crew.members.forEach(member -> member.kill(1));
        crew.forgetTime();
        crew.run(6);
        assertThat(crew.value("spacecraft.mode")).isEqualTo("TRANSMIT_INHIBIT");
        assertThat(crew.member(1).flying().orElseThrow().dictionary().now().epoch())
                .isZero();
        assertThat(crew.broken).isEmpty();
    }

    @Test
    void theBackupWaitsLongerAndBurnsByTimeWhenSomeIsReleased() throws Exception {
        Crew crew = new Crew(
                2,
                1,
                "deployment={items=['a', 'b'], wait_s=20, burn_s=4, pause_s=1, burns=1, gpio.driver='sim'}",
                "coordination.backup_wait_s=30");
        while (crew.burning == 0) {
            crew.run(0.1);
        }
        assertThat(crew.nanos() / 1e9).isBetween(20.0, 26.0);
        crew.released = 1;
        while (crew.burning != 0) {
            crew.run(0.1);
        }
        crew.member(1).kill(Long.MAX_VALUE / 2);
        int[] tenths = new int[3];
        for (int tenth = 0; tenth < 500; tenth++) {
            crew.run(0.1);
            assertThat(tenth > 300 || crew.burning == 0)
                    .as("no burn at tenth %d", tenth)
                    .isTrue();
            tenths[crew.burning]++;
        }
        assertThat(new int[] {tenths[1], tenths[2]}).containsExactly(40, 40);
        assertThat(crew.value("in_orbit")).isEqualTo(true);
    }

    @Test
    void version1OfTheSharedRecordOpens() throws Exception {
        Crew crew = new Crew(2, 1);
        // The record is "mode=SCIENCE" and a newline.
        new DurableRecord(crew.member(2).disk, "shared", 1)
                .save(
                        "counter=77\nmet=true\nnext_epoch=12\nown_next_epoch=0\nrecord.spacecraft=1+bW9kZT1TQ0lFTkNFCg%3D%3D\nversion_count=3\nversion_epoch=11\n"
                                .getBytes(UTF_8));
        crew.run(6);
        assertThat(List.of("computer.in_control", "spacecraft.mode", "command.counter"))
                .map(crew::value)
                .containsExactly(1L, "SCIENCE", 77L);
        assertThat(crew.member(1).flying().orElseThrow().dictionary().now().epoch())
                .isEqualTo(12);
    }

    private static long epoch(Crew crew) {
        return crew.leader()
                .flatMap(Member::flying)
                .orElseThrow()
                .dictionary()
                .now()
                .epoch();
    }
}
