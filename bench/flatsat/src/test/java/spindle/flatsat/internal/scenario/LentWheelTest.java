package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spindle.flatsat.internal.scenario.SpeedHoldTest.assertHolds;
import static spindle.flatsat.internal.scenario.SpeedHoldTest.lend;
import static spindle.flatsat.internal.scenario.SpeedHoldTest.speed;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.flatsat.internal.scenario.SpeedHoldTest.Wiring;

/** Safing ends a loan. */
class LentWheelTest {
    @ParameterizedTest
    @ValueSource(strings = {"TORQUE 0.005", "PWM 0.2", "SPEED 80"})
    void commandedSafeModeTakesAWheelBackAtItsPresentSpeed(String mode) throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly();
        lend(mission, mode);
        mission.run(4);
        double before = speed(mission);
        mission.command("spacecraft mode safe");
        assertHolds(mission);
        mission.run(4);
        assertThat(speed(mission)).isCloseTo(before, within(8.0));
        assertThat(mission.events("wheel.reclaimed")).hasSize(1);
        assertThat(mission.value("wheel.w1.state").asText()).isEqualTo("RUNNING");
    }

    @Test
    void aRefusedSetPointSaysWhetherTheStateOrAnOldSpeedIsTheCause() throws Exception {
        Mission mission = new Mission();
        mission.run(1);
        mission.command("payload mode MANUAL");
        mission.command("wheel isolate w1");
        mission.run(1);
        assertThat(mission.command("wheel speed w1 5")).contains("w1 is ISOLATED; it accepts a set-point only when");
        mission.fault("task-hang wheels");
        mission.run(1);
        assertThat(mission.command("wheel speed w2 5")).contains("w2 has not reported its speed recently");
    }

    @Test
    void aWheelCanBeLentInSafeModeUntilTheBatteryIsLow() throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly();
        mission.station.ground().deliver(mission.signed("spacecraft mode safe", Mission.KEY));
        lend(mission, "TORQUE 0.005");
        mission.run(4);
        assertThat(speed(mission)).isGreaterThan(45);

        autosafe(mission);
        assertThat(mission.command("wheel lend w1")).startsWith("refused").contains("a charged battery");
        mission.run(10);
        assertThat(speed(mission)).isCloseTo(0, within(2.0));
        assertThat(mission.value("wheel.w1.state").asText()).isEqualTo("OFF");
    }

    @Test
    void aWheelThatWasIsolatedBeforeItsLoanStaysOutOfControl() throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly();
        mission.command("wheel isolate w1");
        lend(mission, "TORQUE 0.02");
        mission.run(2);
        mission.command("spacecraft mode safe");
        mission.run(0.3);
        double before = speed(mission);
        mission.run(5);
        assertThat(speed(mission)).isLessThan(before);
        assertThat(mission.value("wheel.w1.state").asText()).isEqualTo("ISOLATED");
    }

    @Test
    void aPowerCycleOfTheComputerEndsLoansBeforeThePowerGoes() throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly();
        lend(mission, "TORQUE 0.02");
        mission.command("arm obc power-cycle");
        mission.command("obc power-cycle");
        assertHolds(mission);
        assertThat(mission.command("wheel lend w1")).startsWith("refused");
    }

    @Test
    void anUploadIsFinishedBeforeItsWheelIsSwitchedOff() throws Exception {
        Mission mission = uploading();
        autosafe(mission);
        assertThat(mission.events("command.done").toString()).doesNotContain("are verified");
        mission.run(60);
        assertThat(mission.events("command.done").toString()).contains("are verified");
        assertThat(mission.value("wheel.w1.state").asText()).isEqualTo("OFF");
    }

    @Test
    void safingNeverStartsHalfAnApplication() throws Exception {
        Mission mission = uploading();
        mission.fault("bus-dead a");
        mission.run(15);
        mission.heal("bus-dead a");
        assertThat(mission.events("command.failed")).hasSize(1);
        mission.command("spacecraft mode safe");
        mission.run(10);
        assertThat(mission.events("wheel.reclaimed").toString()).contains("upload");
        assertThat(mission.value("wheel.w1.state").asText()).isEqualTo("STARTING");
    }

    private static Mission uploading() throws Exception {
        Mission mission = Wiring.RW3_SERIAL.fly();
        byte[] image = new byte[40_000];
        new Random(1).nextBytes(image);
        mission.station.files().write("app.bin", image);
        mission.command("wheel lend w1");
        mission.command("arm wheel upload");
        mission.station.ground().deliver(mission.signed("wheel upload w1 app.bin", Mission.KEY));
        mission.run(3);
        return mission;
    }

    private static void autosafe(Mission mission) throws IOException {
        mission.command("param set spacecraft.recovered_v 30");
        mission.command("param set spacecraft.autosafe_v 29");
        for (int i = 0; i < 60 && !mission.events("spacecraft.mode").toString().contains("AUTO"); i++) {
            mission.run(0.5);
        }
        mission.run(0.5);
    }
}
