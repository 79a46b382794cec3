package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HandOverHoldTest {
    @Test
    void aComputerThatHandsOverLeavesNoTorqueOnForItsSuccessor() throws Exception {
        RedundancyRun rig = accelerating();
        rig.command("arm obc hand-over");
        rig.command("obc hand-over 2");
        while (rig.computer(1).awake()) {
            rig.run(0.1);
        }
        rig.run(0.2);
        double before = speed(rig);
        rig.run(3);
        assertThat(rig.value("computer.in_control")).isEqualTo(2L);
        assertThat(speed(rig)).isCloseTo(before, within(4.0));
        assertThat(rig.broken).isEmpty();
    }

    @Test
    void aComputerThatWakesAfterATakeOverLeavesTheWheelsToTheOther() throws Exception {
        RedundancyRun rig = accelerating();
        rig.computer(1).pause(8_000_000_000L);
        rig.run(5);
        rig.command("wheel lend w1");
        rig.command("arm wheel mode");
        rig.command("wheel mode w1 TORQUE -0.004");
        rig.run(5);
        double before = speed(rig);
        rig.run(2);
        assertThat(speed(rig)).isCloseTo(before - 20, within(2.0));
        assertThat(rig.broken).isEmpty();
    }

    private static RedundancyRun accelerating() throws Exception {
        RedundancyRun rig = new RedundancyRun(2, 1, "wheels.command=torque");
        rig.run(8);
        rig.command("payload mode MANUAL");
        rig.run(1);
        rig.command("wheel speed w1 500");
        rig.run(0.5);
        return rig;
    }

    private static double speed(RedundancyRun rig) {
        return rig.bench.wheels().wheels().get(0).speedRadPerSec();
    }
}
