package spindle.flatsat.internal.crew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HandOverHoldTest {
    @Test
    void aComputerThatHandsOverLeavesNoTorqueOnForItsSuccessor() throws Exception {
        Crew crew = accelerating();
        crew.command("arm obc hand-over");
        crew.command("obc hand-over 2");
        while (crew.member(1).awake()) {
            crew.run(0.1);
        }
        crew.run(0.2);
        double before = speed(crew);
        crew.run(3);
        assertThat(crew.value("computer.in_control")).isEqualTo(2L);
        assertThat(speed(crew)).isCloseTo(before, within(4.0));
        assertThat(crew.broken).isEmpty();
    }

    @Test
    void aComputerThatWakesAfterATakeOverLeavesTheWheelsToTheOther() throws Exception {
        Crew crew = accelerating();
        crew.member(1).pause(8_000_000_000L);
        crew.run(5);
        crew.command("wheel lend w1");
        crew.command("arm wheel mode");
        crew.command("wheel mode w1 TORQUE -0.004");
        crew.run(5);
        double before = speed(crew);
        crew.run(2);
        assertThat(speed(crew)).isCloseTo(before - 20, within(2.0));
        assertThat(crew.broken).isEmpty();
    }

    private static Crew accelerating() throws Exception {
        Crew crew = new Crew(2, 1, "wheels.command=torque");
        crew.run(8);
        crew.command("payload mode MANUAL");
        crew.run(1);
        crew.command("wheel speed w1 500");
        crew.run(0.5);
        return crew;
    }

    private static double speed(Crew crew) {
        return crew.wheels.wheels().get(0).speedRadPerSec();
    }
}
