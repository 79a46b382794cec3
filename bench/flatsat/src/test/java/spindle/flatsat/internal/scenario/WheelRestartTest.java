package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An RW4 whose RESTART_MASK is set comes back from a reset without being seen in its bootloader (ICD 13.3). */
class WheelRestartTest {
    @ParameterizedTest
    @CsvSource({
        "pin, false",
        "lockup, false",
        "watchdog, false",
        "hardfault, false",
        "clock, false",
        "hardfault, true",
        "memory, false",
        "power, false"
    })
    void eachResetIsReportedAndCountedOnce(String cause, boolean lent) throws Exception {
        Mission mission = masked();
        if (lent) {
            mission.command("wheel lend w1");
        }
        mission.command("arm wheel set");
        mission.command("wheel set w1 LIMIT_SPEED 300");
        mission.fault("wheel-reset w1 " + cause);
        mission.run(3);
        assertThat(mission.events("wheel.reset")).hasSize(1);
        assertThat(mission.command("wheel get w1 LIMIT_SPEED")).contains("200");
        mission.run(25);
        assertThat(mission.value("wheel.w1.resets").asInt()).isEqualTo(1);
    }

    @Test
    void restartsBetweenTwoReadingsAreAllCounted() throws Exception {
        Mission mission = masked();
        for (int i = 0; i < 3; i++) {
            mission.fault("wheel-reset w1 lockup");
            mission.run(0.2);
        }
        mission.run(8);
        assertThat(mission.value("wheel.w1.resets").asInt()).isEqualTo(3);
        assertThat(mission.events("wheel.reset").toString()).contains("lockup");
    }

    @Test
    void resetsFromBeforeThisStartAreNotReportedAgain() throws Exception {
        Mission mission = masked();
        mission.fault("wheel-reset w1 hardfault");
        mission.run(4);
        mission.bench.computer().shutDown();
        mission.run(10);
        assertThat(mission.value("wheel.w1.resets").asInt(-1)).isZero();
        mission.fault("wheel-reset w1 hardfault");
        mission.run(4);
        assertThat(mission.events("wheel.reset")).hasSize(2);
    }

    private static Mission masked() throws Exception {
        Mission mission = new Mission("wheel.w1.max_speed=200");
        mission.run(2);
        mission.command("arm wheel set");
        assertThat(mission.command("wheel set w1 RESTART_MASK 206")).startsWith("done");
        return mission;
    }
}
