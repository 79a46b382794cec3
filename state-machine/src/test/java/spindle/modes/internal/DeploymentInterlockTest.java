package spindle.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import spindle.modes.internal.DeploymentInterlock.State;

class DeploymentInterlockTest {
    private static final int BOTH = DeploymentInterlock.UMBILICAL | DeploymentInterlock.CHARGER;
    private static final DeploymentInterlock.Limits LIMITS =
            new DeploymentInterlock.Limits(Duration.ofSeconds(100), Duration.ofSeconds(1000));

    private DeploymentInterlock interlock = new DeploymentInterlock(LIMITS, Duration.ZERO, 0);
    private long seconds;

    @Test
    void twoLinesThatAgreeHoldForGood() {
        assertThat(run(5000, BOTH, false)).isEqualTo(State.GROUND_TEST);
    }

    @Test
    void oneLineHoldsForGoodWhileTheSpacecraftStandsStill() {
        run(1, 0, false);
        assertThat(run(5000, DeploymentInterlock.CHARGER, true)).isEqualTo(State.PAUSED);
        assertThat(run(101, DeploymentInterlock.CHARGER, false)).isEqualTo(State.OVERRULED);
        assertThat(run(1, BOTH, false)).isEqualTo(State.PAUSED);
    }

    @Test
    void aGroundTestOutlastsItsLineByThePauseLimit() {
        run(10, DeploymentInterlock.UMBILICAL, false);
        assertThat(run(99, 0, false)).isEqualTo(State.GROUND_TEST);
        assertThat(run(2, 0, false)).isEqualTo(State.CLEAR);
    }

    @Test
    void aLineThatFlickersUsesUpItsTime() {
        for (int cycle = 0; cycle < 30; cycle++) {
            run(3, 0, false);
            run(1, DeploymentInterlock.CHARGER, false);
        }
        assertThat(interlock.state()).isEqualTo(State.OVERRULED);
    }

    @Test
    void restartsDoNotRenewAGroundTest() {
        for (int start = 0; start < 3; start++) {
            interlock = new DeploymentInterlock(LIMITS, interlock.held(), seconds * 1_000_000_000);
            run(400, DeploymentInterlock.UMBILICAL, false);
        }
        assertThat(interlock.holds()).isFalse();
    }

    private State run(int duration, int lines, boolean atRest) {
        for (int i = 0; i < duration; i++) {
            interlock.step(lines, 0, atRest, ++seconds * 1_000_000_000);
        }
        return interlock.state();
    }
}
