package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No wheel goes on accelerating once the program has stopped steering it. Speeds are the rotor's true ones. */
class SpeedHoldTest {
    // Both torques give their rotors 50 rad/s each second.
    enum Wiring {
        RW4_SERIAL,
        RW4_READBACK,
        RW3_SERIAL,
        RW3_CAN;

        Mission fly(String... more) throws Exception {
            List<String> settings = new ArrayList<>(List.of(more));
            if (this == RW4_READBACK) {
                settings.add("wheels.cycle=readback");
            } else if (this == RW3_CAN) {
                settings.addAll(List.of("bus.a.link=can", "bus.a.baud=1000000"));
            }
            for (int i = 1; i <= 4 && (this == RW3_SERIAL || this == RW3_CAN); i++) {
                settings.add("wheel.w" + i + ".model=RW3-0.06");
                settings.add("wheel.w" + i + ".address=" + (2 + i));
                settings.add("wheel.w" + i + ".max_torque=0.00433");
            }
            Mission mission = new Mission(settings.toArray(String[]::new));
            mission.run(1);
            return mission;
        }
    }

    static Stream<Arguments> everyWiringAndEnd() {
        return Stream.of(Wiring.values())
                .flatMap(wiring -> Stream.of("signal", "obc restart", "obc power-cycle", "bite")
                        .map(end -> Arguments.of(wiring, end)));
    }

    @ParameterizedTest
    @MethodSource("everyWiringAndEnd")
    void eachEndLeavesAWheelThatWasUnderTorqueHoldingItsSpeed(Wiring wiring, String end) throws Exception {
        Mission mission = wiring.fly("wheels.command=torque");
        mission.command("payload mode MANUAL");
        if (end.equals("obc power-cycle")) {
            armed(mission, end);
            mission.run(26);
        } else if (end.equals("bite")) {
            mission.fault("task-hang deployment");
            mission.run(3);
        }
        mission.command("wheel speed w1 500");
        mission.run(1);
        if (end.equals("signal")) {
            mission.bench.computer().shutDown();
        } else if (end.equals("obc restart")) {
            armed(mission, end);
        }
        awaitEnd(mission);
        assertThat(speed(mission)).isBetween(30.0, 400.0);
        assertHolds(mission);
    }

    @ParameterizedTest
    @CsvSource({
        "RW4_SERIAL, TORQUE 0.02",
        "RW4_SERIAL, ACCEL 50",
        "RW4_SERIAL, PWM 0.3",
        "RW4_SERIAL, VOLTAGE 9",
        "RW3_SERIAL, CURRENT 0.4",
        "RW3_CAN, PWM 0.1"
    })
    void anEndLeavesALentWheelHoldingItsSpeed(Wiring wiring, String mode) throws Exception {
        Mission mission = wiring.fly();
        lend(mission, mode);
        mission.run(0.5);
        mission.bench.computer().shutDown();
        assertThat(speed(mission)).isGreaterThan(10);
        assertHolds(mission);
    }

    @Test
    void anEndReachesAWheelOverItsBackupBus() throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly("bus.b.port=sim", "wheel.w1.backup={bus='b', address=0x51}");
        lend(mission, "TORQUE 0.02");
        mission.run(1);
        mission.fault("bus-dead a");
        mission.bench.computer().shutDown();
        // The attempts on the dead bus take their time first.
        mission.run(0.4);
        assertHolds(mission);
    }

    @Test
    void anEndLeavesAnIsolatedWheelCoasting() throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly("wheels.command=torque");
        mission.command("payload mode MANUAL");
        mission.command("wheel speed w1 500");
        mission.run(4);
        mission.command("wheel isolate w1");
        mission.run(0.5);
        mission.bench.computer().shutDown();
        double before = speed(mission);
        mission.run(1.8);
        assertThat(speed(mission)).isLessThan(before - 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStartMakesAWheelHoldAtOnceWhetherOrNotWheelsArePermitted(boolean batteryLow) throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly();
        lend(mission, "TORQUE 0.02");
        if (batteryLow) {
            mission.command("param set spacecraft.recovered_v 30");
            mission.command("param set spacecraft.autosafe_v 29");
        }
        mission.fault("power-cut 2");
        mission.run(5);
        assertThat(mission.events("wheel.held")).hasSize(1);
        assertThat(speed(mission)).isLessThan(150);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWheelTaskThatHangsLeavesNoTorqueOnUntilTheBite(boolean lent) throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly("wheels.command=torque");
        if (lent) {
            lend(mission, "TORQUE 0.02");
        } else {
            mission.command("payload mode MANUAL");
            mission.command("wheel speed w1 500");
        }
        mission.run(1);
        mission.fault("task-hang wheels");
        mission.run(0.5);
        assertHolds(mission);
    }

    @Test
    void anAdcsTaskThatHangsInASlewLeavesNoTorqueOn() throws Exception {
        Mission mission = Wiring.RW4_SERIAL.fly("wheels.command=torque");
        mission.run(10);
        mission.command("adcs point nadir");
        mission.run(1);
        mission.fault("task-hang adcs");
        mission.run(0.3);
        assertThat(Math.abs(speed(mission))).isGreaterThan(2);
        assertHolds(mission);
    }

    static void lend(Mission mission, String mode) throws IOException {
        assertThat(mission.command("wheel lend w1")).startsWith("done");
        mission.command("arm wheel mode");
        assertThat(mission.command("wheel mode w1 " + mode)).startsWith("done");
    }

    static double speed(Mission mission) {
        return mission.bench.wheels().wheels().get(0).speedRadPerSec();
    }

    /** It looks within the two seconds before the next start. */
    static void assertHolds(Mission mission) throws IOException {
        mission.run(0.4);
        double before = speed(mission);
        mission.run(1.1);
        assertThat(speed(mission)).isCloseTo(before, within(4.0));
    }

    private static void armed(Mission mission, String command) throws IOException {
        mission.command("arm " + command);
        assertThat(mission.command(command)).startsWith("done");
    }

    private static void awaitEnd(Mission mission) throws IOException {
        for (int i = 0; i < 100 && mission.bench.computer().flight().isPresent(); i++) {
            mission.run(0.1);
        }
        assertThat(mission.bench.computer().flight()).isEmpty();
    }
}
