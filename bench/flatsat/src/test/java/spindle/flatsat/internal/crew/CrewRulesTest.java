package spindle.flatsat.internal.crew;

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
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.nsp.SerialTransport;

/** Each rule fires on a flight program that is broken on purpose. */
class CrewRulesTest {
    private static final long FOR_EVER = Long.MAX_VALUE / 2;

    private Crew crew;

    @BeforeEach
    void start() throws Exception {
        crew = new Crew(2, 1);
    }

    @Test
    void aComputerThatHearsNeitherTheOtherNorTheBusDrivesBesideIt() {
        sabotage(
                2,
                (broken, sound) -> doAnswer(call -> new FlightBus(
                                call.getArgument(0),
                                call.getArgument(1),
                                new SerialTransport(new EmulatedBus("apart", 115_200).link()),
                                new InlineWorker()))
                        .when(broken)
                        .bus(any(), any()));
        crew.network.degrade(1, 0);
        crew.run(8);
        crew.commandBlind("noop");
        crew.run(1);
        assertThat(fired()).contains(CrewRule.ONE_DRIVER);
    }

    @Test
    void aDriverThatThrows() {
        sabotage(
                1,
                (broken, sound) -> doAnswer(call -> {
                            if (crew.nanos() > 6e9) {
                                throw new IllegalStateException("broken");
                            }
                            return sound.utc();
                        })
                        .when(broken)
                        .utc());
        crew.run(12);
        assertThat(fired()).containsExactly(CrewRule.NO_TASK_THROWS);
    }

    @Test
    void computersThatForgetTheCounterRunAReplay() throws IOException {
        crew.run(6);
        crew.commandBlind("noop");
        crew.run(1);
        restartWithout("command-counter", "shared");
        crew.replayCommands();
        crew.run(1);
        assertThat(fired()).containsExactly(CrewRule.COMMAND_RUNS_ONCE);
    }

    @Test
    void computersThatForgetTheEpochFlyItAgainFromItsBeginning() throws IOException {
        crew.run(12);
        restartWithout("starts", "shared", "spacecraft");
        assertThat(fired()).containsExactlyInAnyOrder(CrewRule.EPOCH_USED_ONCE, CrewRule.TIME_RISES);
    }

    @Test
    void anOlderEpochWithNoWarning() {
        TelemetryTap silent = event -> {};
        sabotage(1, (broken, sound) -> doReturn(silent).when(broken).tap());
        crew.run(6);
        crew.members.forEach(member -> member.kill(member.node == 1 ? 12_000_000_000L : 1));
        crew.run(11);
        crew.member(2).kill(FOR_EVER);
        crew.run(10);
        assertThat(fired()).containsExactly(CrewRule.OLDER_EPOCH_IS_ANNOUNCED);
    }

    @Test
    void aComputerThatNeverComesBack() {
        crew.run(6);
        crew.member(2).kill(FOR_EVER);
        CrewMission mission = CrewMission.settle(crew);
        assertThat(mission.violations()).map(CrewRule.Violation::rule).containsExactly(CrewRule.SETTLES);
        assertThat(mission.broken()).singleElement().asString().startsWith("once the faults stop");
    }

    private void sabotage(int node, BiConsumer<Platform, Platform> change) {
        crew.member(node).wiring = sound -> {
            Platform broken = mock(Platform.class, withSettings().stubOnly().defaultAnswer(delegatesTo(sound)));
            change.accept(broken, sound);
            return broken;
        };
    }

    private void restartWithout(String... records) throws IOException {
        for (Member member : crew.members) {
            member.kill(1);
            for (String record : records) {
                member.disk.delete(record + ".a");
                member.disk.delete(record + ".b");
            }
        }
        crew.run(6);
    }

    private List<CrewRule> fired() {
        return crew.broken.stream().map(CrewRule.Violation::rule).toList();
    }
}
