package spindle.flatsat.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.flatsat.internal.bench.Computer;
import spindle.flatsat.internal.bench.Fault;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.storage.internal.DurableRecord;

class RedundancyTest {
    private static final String[] LINES = {
        "coordination.node1={alive_pin='gpio5', control_pin='gpio6'}",
        "coordination.node2={alive_pin='gpio7', control_pin='gpio8'}"
    };

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "2, 3", "3, 1", "3, 2", "3, 3"})
    void aSeededMissionBreaksNoRule(int computers, long seed) throws Exception {
        RedundancyMission mission = RedundancyMission.fly(computers, seed);
        assertThat(mission.broken()).as(String.join("\n", mission.story())).isEmpty();
        assertThat(mission.takeOvers()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wheels.rate_hz=10", "can.port=sim"})
    void theStandbyTakesOverWithinThreeSecondsWithAllThatWasConfirmed(String link) throws Exception {
        RedundancyRun rig = new RedundancyRun(2, 1, link);
        List<String> wod = new ArrayList<>();
        rig.run(70);
        assertThat(rig.value("computer.in_control")).isEqualTo(1L);
        assertThat(rig.computer(2).stamp().millis())
                .isCloseTo(
                        rig.computer(1)
                                .flight()
                                .orElseThrow()
                                .dictionary()
                                .now()
                                .millis(),
                        within(50L));
        List.of("payload mode MANUAL", "param set adcs.bandwidth 0.4", "transponder on")
                .forEach(rig::command);
        while (!rig.done.contains("transponder on")) {
            rig.run(0.001);
        }
        long killed = rig.bench.nanos();
        rig.computer(1).powerCycle(10_000_000_000L);
        rig.run(5);

        assertThat(Math.round(rig.drivers.changedAt() * 1e9) - killed).isBetween(1L, 3_000_000_000L);
        assertThat(rig.computer(2).flight().orElseThrow().dictionary().now().epoch())
                .isEqualTo(1);
        assertThat(List.of(
                        "payload.mode",
                        "param.overrides",
                        "radio.transponder",
                        "command.counter",
                        "command.nonce_required",
                        "wheel.w1.resets"))
                .map(rig::value)
                .containsExactly("MANUAL", 1L, true, 3L, false, 0L);
        assertThat((Double) rig.value("wheel.w1.speed")).isCloseTo(100, within(15.0));
        rig.station.ground().listen((topic, payload) -> wod.add(topic.path() + new String(payload, UTF_8)));
        rig.command("log send wod 0 0");
        rig.station.ground().replay();
        rig.run(30);
        assertThat(wod).anyMatch(message -> message.startsWith("tm/wod{\"epoch\":0,"));
        assertThat(rig.value("computer.in_control")).isEqualTo(2L);
        assertThat(rig.value("computer.1.state")).isEqualTo("STANDBY");
        assertThat(rig.broken).isEmpty();
    }

    @Test
    void aCutLinkMakesNoSecondMasterAndAStandbyThatMissedCommandsAsksForTheNonce() throws Exception {
        RedundancyRun rig = new RedundancyRun(2, 1);
        rig.run(6);
        rig.bench.network().cut(1, 2);
        rig.bench.network().cut(2, 1);
        rig.command("wheel power w1 off");
        rig.run(30);
        assertThat(rig.done).contains("wheel power w1 off");
        assertThat(rig.drivers.takeOvers()).isZero();

        rig.computer(1).powerCycle(Long.MAX_VALUE / 2);
        rig.run(4);
        assertThat(rig.value("command.nonce_required")).isEqualTo(true);
        rig.station.ground().replay();
        rig.command("noop");
        rig.run(6);
        assertThat(rig.done).contains("noop");
        assertThat(rig.value("command.nonce_required")).isEqualTo(false);
        assertThat(rig.broken).isEmpty();
    }

    @Test
    void aComputerThatStartsAloneInAnOlderEpochSaysSoUntilItHasLeaptAhead() throws Exception {
        RedundancyRun rig = new RedundancyRun(2, 1);
        rig.run(6);
        assertThat(rig.value("computer.epoch_confirmed")).isEqualTo(true);
        rig.bench.computers().forEach(computer -> computer.powerCycle(computer.node() == 1 ? 12_000_000_000L : 1));
        rig.run(11);
        assertThat(epoch(rig)).isEqualTo(102);
        rig.computer(2).powerCycle(12_000_000_000L);
        rig.run(10);
        assertThat(epoch(rig)).isEqualTo(101);
        assertThat(rig.value("computer.epoch_confirmed")).isEqualTo(false);
        rig.run(5);
        assertThat(epoch(rig)).isEqualTo(103);
        assertThat(rig.value("computer.epoch_confirmed")).isEqualTo(true);
        assertThat(String.join("\n", rig.story)).contains("computer.epoch_unconfirmed", "computer.epoch_confirmed");
        assertThat(rig.broken).isEmpty();
    }

    @Test
    void twoComputersThatMissAThirdTakeNoEpochThatItMayUse() throws Exception {
        RedundancyRun rig = new RedundancyRun(3, 1);
        rig.run(6);
        rig.bench.computers().forEach(computer -> computer.powerCycle(computer.node() == 2 ? 20_000_000_000L : 1));
        rig.run(8);
        rig.command("noop");
        rig.run(2);
        rig.computer(1).powerCycle(Long.MAX_VALUE / 2);
        rig.run(8);
        long third = epoch(rig);
        rig.computer(3).powerCycle(Long.MAX_VALUE / 2);
        rig.run(12);
        assertThat(epoch(rig)).isEqualTo(102).isNotEqualTo(third);
        assertThat(rig.broken).isEmpty();
    }

    @Test
    void theLinesTellWhoLivesWhenNoMessageGetsThrough() throws Exception {
        RedundancyRun rig = new RedundancyRun(2, 1, LINES);
        rig.bench.network().degrade(1, 0);
        rig.run(10);
        assertThat(rig.value("computer.2.state")).isEqualTo("STANDBY");
        assertThat(rig.story)
                .anyMatch(line -> line.contains("computer 2:")
                        && line.contains("IN_CONTROL\",\"reason\":\"its coordination lines"));
        rig.computer(2).powerCycle(Long.MAX_VALUE / 2);
        rig.run(1.2);
        assertThat(rig.value("computer.2.state")).isEqualTo("FAILED");
    }

    @Test
    void controlGoesToTheComputerThatIsNamed() throws Exception {
        RedundancyRun rig = new RedundancyRun(3, 1);
        rig.run(6);
        rig.command("arm obc hand-over");
        rig.command("obc hand-over 3");
        rig.run(15);
        assertThat(List.of("computer.1.state", "computer.2.state", "computer.3.state"))
                .map(rig::value)
                .containsExactly("STANDBY", "STANDBY", "IN_CONTROL");
        assertThat(rig.drivers.takeOvers()).isOne();
    }

    @Test
    void afterAStartOfAllTheFirstHasControlWithTheStateOfTheLastAndPreflightInitReachesAll() throws Exception {
        RedundancyRun rig = new RedundancyRun(2, 1, "umbilical.pin=gpio4");
        new FaultCatalogue(rig.bench).read("umbilical").inject().run();
        rig.run(6);
        rig.computer(1).powerCycle(Long.MAX_VALUE / 2);
        rig.run(8);
        rig.command("transmit inhibit");
        rig.command("preflight init");
        rig.run(2);
        rig.bench.computers().forEach(computer -> computer.powerCycle(1));
        rig.epochs.forget();
        rig.run(6);
        assertThat(rig.value("spacecraft.mode")).isEqualTo("TRANSMIT_INHIBIT");
        assertThat(rig.computer(1).flight().orElseThrow().dictionary().now().epoch())
                .isZero();
        assertThat(rig.broken).isEmpty();
    }

    @Test
    void theBackupWaitsLongerAndBurnsByTimeWhenSomeIsReleased() throws Exception {
        RedundancyRun rig = new RedundancyRun(
                2,
                1,
                "deployment={items=['a', 'b'], wait_s=20, burn_s=4, pause_s=1, burns=1, gpio.driver='sim'}",
                "coordination.backup_wait_s=30");
        while (rig.bench.release().burning() == 0) {
            rig.run(0.1);
        }
        assertThat(rig.bench.nanos() / 1e9).isBetween(20.0, 26.0);
        while (rig.bench.release().burning() != 0) {
            rig.run(0.1);
        }
        assertThat(rig.bench.release().released()).isOne();
        rig.computer(1).powerCycle(Long.MAX_VALUE / 2);
        int[] tenths = new int[3];
        for (int tenth = 0; tenth < 500; tenth++) {
            rig.run(0.1);
            assertThat(tenth > 300 || rig.bench.release().burning() == 0)
                    .as("no burn at tenth %d", tenth)
                    .isTrue();
            tenths[rig.bench.release().burning()]++;
        }
        assertThat(new int[] {tenths[1], tenths[2]}).containsExactly(40, 40);
        assertThat(rig.value("in_orbit")).isEqualTo(true);
    }

    @Test
    void version1OfTheSharedRecordOpens() throws Exception {
        RedundancyRun rig = new RedundancyRun(2, 1);
        // The record is "mode=SCIENCE" and a newline.
        new DurableRecord(rig.station.disk(2), "shared", 1)
                .save(
                        "counter=77\nmet=true\nnext_epoch=12\nown_next_epoch=0\nrecord.spacecraft=1+bW9kZT1TQ0lFTkNFCg%3D%3D\nversion_count=3\nversion_epoch=11\n"
                                .getBytes(UTF_8));
        rig.run(6);
        assertThat(List.of("computer.in_control", "spacecraft.mode", "command.counter"))
                .map(rig::value)
                .containsExactly(1L, "SCIENCE", 77L);
        assertThat(rig.computer(1).flight().orElseThrow().dictionary().now().epoch())
                .isEqualTo(12);
    }

    @Test
    void aFaultStrikesTheComputerThatItNamesOrElseTheOneInControl() throws Exception {
        RedundancyRun rig = new RedundancyRun(3, 1);
        FaultCatalogue faults = new FaultCatalogue(rig.bench);
        Fault unnamed = faults.read("power-cut 60");
        rig.run(4);
        faults.read("power-cut 60 on computer 2").inject().run();
        assertThat(rig.bench.computers()).map(Computer::awake).containsExactly(true, false, true);
        unnamed.inject().run();
        rig.run(4);
        assertThat(rig.value("computer.in_control")).isEqualTo(3L);
        unnamed.inject().run();
        assertThat(rig.bench.computers()).noneMatch(Computer::awake);
        assertThatThrownBy(() -> faults.read("freeze on computer 4")).hasMessageContaining("numbered from 1 to 3");
    }

    private static long epoch(RedundancyRun rig) {
        return rig.leader()
                .flatMap(Computer::flight)
                .orElseThrow()
                .dictionary()
                .now()
                .epoch();
    }
}
