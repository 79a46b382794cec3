package spindle.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeploymentTest {
    private static final Deployment.Settings SETTINGS = new Deployment.Settings(
            List.of("a", "b"),
            Duration.ofSeconds(100),
            new Deployment.Burns(Duration.ofSeconds(10), Duration.ZERO, Duration.ofSeconds(2), 3, false),
            Duration.ofSeconds(1000),
            Duration.ZERO);

    private final int[] burnt = new int[2];
    private long nanos;
    private Deployment deployment;

    /** A wire parts after 3 s. Each of two buses has sensors stuck at released, and stuck at stowed. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            # stowed, first high, both high, second low, seconds of burn for a and b
            true,  0, 0, 0, 3,  3
            false, 0, 0, 0, 3,  3
            false, 0, 3, 0, 0,  0
            true,  0, 3, 0, 10, 10
            false, 0, 1, 0, 10, 10
            false, 3, 0, 0, 10, 10
            true,  0, 0, 2, 3,  30
            """)
    void burnsStopEarlyOnlyWhenTheSensorsAgreeAndCanBeTrusted(
            boolean stowed, int firstHigh, int bothHigh, int secondLow, int a, int b) {
        start(Deployment.Memory.atFirst(SETTINGS, stowed));
        for (int second = 1; second < 200; second++) {
            int first = released() | firstHigh | bothHigh;
            int other = (released() | bothHigh) & ~secondLow;
            step(new Deployment.Sensed(first & other, first | other), true);
            assertThat(second >= 100 || deployment.phase() == Deployment.Phase.WAITING)
                    .isTrue();
        }
        assertThat(deployment.phase()).isEqualTo(Deployment.Phase.DONE);
        assertThat(burnt).containsExactly(a, b);
    }

    @Test
    void resetsDoNotStartTheWaitOverAndABurnThatAlwaysResetsIsBounded() {
        start(Deployment.Memory.atFirst(SETTINGS, true));
        for (int second = 0; second < 300; second++) {
            step(new Deployment.Sensed(0, 0), true);
            if (deployment.burnMask() != 0 || second % 30 == 29) {
                start(deployment.memory(nanos));
            }
        }
        assertThat(deployment.phase()).isEqualTo(Deployment.Phase.DONE);
        assertThat(Arrays.stream(burnt)).allMatch(tries -> tries >= 9 && tries <= 12);
    }

    @Test
    void nothingBurnsWithoutPowerBeforeTheDeadline() {
        start(Deployment.Memory.atFirst(SETTINGS, true));
        IntStream.range(0, 300).forEach(second -> step(new Deployment.Sensed(0, 0), false));
        assertThat(burnt).containsExactly(0, 0);
        assertThat(deployment.phase()).isEqualTo(Deployment.Phase.PAUSED);
    }

    @Test
    void anItemThatNeverShowsAReleaseGetsSixMoreRoundsAndNoOtherItemDoes() {
        Deployment.Settings retrying = new Deployment.Settings(
                SETTINGS.items(), SETTINGS.delay(), SETTINGS.burns(), Duration.ZERO, Duration.ofSeconds(50));
        deployment =
                new Deployment(retrying, Deployment.Memory.atFirst(retrying, true), (words, worrying) -> {}, nanos);
        IntStream.range(0, 10_000).forEach(second -> step(new Deployment.Sensed(released() & 1, released() & 1), true));
        assertThat(deployment.phase()).isEqualTo(Deployment.Phase.DONE);
        assertThat(burnt).containsExactly(3, 7 * 3 * 10);
    }

    private int released() {
        return (burnt[0] >= 3 ? 1 : 0) | (burnt[1] >= 3 ? 2 : 0);
    }

    private void start(Deployment.Memory memory) {
        deployment = new Deployment(SETTINGS, memory, (words, worrying) -> {}, nanos);
    }

    private void step(Deployment.Sensed sensed, boolean power) {
        nanos += 1_000_000_000;
        deployment.step(sensed, power, nanos);
        burnt[0] += deployment.burnMask() & 1;
        burnt[1] += deployment.burnMask() >> 1;
    }
}
