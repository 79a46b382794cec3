package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.withSettings;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.TelemetryTap;
import spindle.board.internal.InlineWorker;
import spindle.emulator.internal.EmulatedBus;
import spindle.flatsat.internal.bench.Computer;
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.nsp.SerialTransport;

/** Each rule fires on a flight program that is broken on purpose. */
class RedundancyRulesTest {
    private static final long FOR_EVER = Long.MAX_VALUE / 2;

    private RedundancyRun rig;

    @BeforeEach
    void start() throws Exception {
        rig = new RedundancyRun(2, 1);
    }

    @Test
    void aComputerThatHearsNeitherTheOtherNorTheBusDrivesBesideIt() throws IOException {
        sabotage(
                2,
                (broken, sound) -> doAnswer(call -> new FlightBus(
                                call.getArgument(0),
                                call.getArgument(1),
                                new SerialTransport(new EmulatedBus("apart", 115_200).link()),
                                new InlineWorker()))
                        .when(broken)
                        .bus(any(), any()));
        rig.bench.network().degrade(1, 0);
        rig.run(8);
        rig.station.ground().sendBlind("noop");
        rig.run(1);
        assertThat(fired()).contains(RedundancyRule.ONE_DRIVER);
    }

    @Test
    void aDriverThatThrows() throws IOException {
        sabotage(
                1,
                (broken, sound) -> doAnswer(call -> {
                            if (rig.bench.nanos() > 6e9) {
                                throw new IllegalStateException("broken");
                            }
                            return sound.utc();
                        })
                        .when(broken)
                        .utc());
        rig.run(12);
        assertThat(fired()).containsExactly(RedundancyRule.NO_TASK_THROWS);
    }

    @Test
    void computersThatForgetTheCounterRunAReplay() throws IOException {
        rig.run(6);
        rig.station.ground().sendBlind("noop");
        rig.run(1);
        restartWithout("command-counter", "shared");
        rig.station.ground().replay();
        rig.run(1);
        assertThat(fired()).containsExactly(RedundancyRule.COMMAND_RUNS_ONCE);
    }

    @Test
    void computersThatForgetTheEpochFlyItAgainFromItsBeginning() throws IOException {
        rig.run(12);
        restartWithout("starts", "shared", "spacecraft");
        assertThat(fired()).containsExactlyInAnyOrder(RedundancyRule.EPOCH_USED_ONCE, RedundancyRule.TIME_RISES);
    }

    @Test
    void anOlderEpochWithNoWarning() throws IOException {
        TelemetryTap silent = event -> {};
        sabotage(1, (broken, sound) -> doReturn(silent).when(broken).tap());
        rig.run(6);
        rig.bench.computers().forEach(computer -> computer.powerCycle(computer.node() == 1 ? 12_000_000_000L : 1));
        rig.run(11);
        rig.computer(2).powerCycle(FOR_EVER);
        rig.run(10);
        assertThat(fired()).containsExactly(RedundancyRule.OLDER_EPOCH_IS_ANNOUNCED);
    }

    @Test
    void aComputerThatNeverComesBack() throws IOException {
        rig.run(6);
        rig.computer(2).powerCycle(FOR_EVER);
        RedundancyMission mission = RedundancyMission.settle(rig);
        assertThat(mission.violations()).map(RedundancyRule.Violation::rule).containsExactly(RedundancyRule.SETTLES);
        assertThat(mission.broken()).singleElement().asString().startsWith("once the faults stop");
    }

    private void sabotage(int node, BiConsumer<Platform, Platform> change) {
        rig.computer(node).intercept(sound -> {
            Platform broken = mock(Platform.class, withSettings().stubOnly().defaultAnswer(delegatesTo(sound)));
            change.accept(broken, sound);
            return broken;
        });
    }

    private void restartWithout(String... records) throws IOException {
        for (Computer computer : rig.bench.computers()) {
            computer.powerCycle(1);
            for (String record : records) {
                rig.station.disk(computer.node()).delete(record + ".a");
                rig.station.disk(computer.node()).delete(record + ".b");
            }
        }
        rig.run(6);
    }

    private List<RedundancyRule> fired() {
        return rig.broken.stream().map(RedundancyRule.Violation::rule).toList();
    }
}
