package spindle.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spindle.modes.internal.DownlinkState.Message;

class SpacecraftMachineTest {
    private final List<String> log = new ArrayList<>();
    private long nanos;
    private SpacecraftMachine machine =
            start(new SpacecraftMachine.Memory(DownlinkState.SCIENCE, DownlinkState.HEALTH, false, true, 0));

    /** The expected cells follow from Golf's rules, and not from the table. */
    @ParameterizedTest
    @EnumSource(DownlinkState.class)
    void everyCellFollowsTheRules(DownlinkState state) {
        String name = state.name();
        boolean working = name.equals("HEALTH") || name.equals("SCIENCE");
        for (Message message : Message.values()) {
            String expected = switch (message) {
                case IDLE_TIMEOUT -> name.endsWith("SAFE") ? name + "_BEACON" : name;
                case BEACON_TIMEOUT, TELEM_DONE -> name.replace("_BEACON", "");
                case ENTER_SAFE -> name.startsWith("SAFE") ? name : "SAFE_BEACON";
                case ENTER_HEALTH -> "HEALTH";
                case ENTER_SCIENCE -> "SCIENCE";
                case ENTER_AUTOSAFE -> working ? "AUTOSAFE_BEACON" : name;
                case INHIBIT_TX -> "TRANSMIT_INHIBIT";
                case ENABLE_TX -> name;
            };
            if (state == DownlinkState.TRANSMIT_INHIBIT) {
                expected = message == Message.ENABLE_TX ? "SAFE_BEACON" : name;
            }
            assertThat(state.after(message)).as("%s on %s", state, message).hasToString(expected);
        }
        assertThat(state.transmits()).isEqualTo(working || name.endsWith("BEACON"));
        assertThat(start(new SpacecraftMachine.Memory(state, state, false, true, 0))
                        .transponderOn())
                .isEqualTo(working);
    }

    @Test
    void autosafeComesUnderOneVoltageAndLeavesOverTheOtherToWhereItWas() {
        run(8.5, 10);
        run(8.49, 1);
        run(Double.NaN, 10);
        assertThat(log).isEmpty();
        run(8.49, 3);
        run(10, 5);
        run(Double.NaN, 5);
        assertThat(log).containsExactly("AUTOSAFE_BEACON");
        machine = start(machine.memory(nanos));
        run(10.01, 3);
        assertThat(log).containsExactly("AUTOSAFE_BEACON", "SCIENCE");
    }

    @Test
    void aBatteryThatIsLowAtTheStartIsBelievedAtOnce() {
        machine.step(8, 0);
        assertThat(machine.batteryLow()).isTrue();
    }

    @Test
    void commandedSafeSendsTwoFrameBeaconsAndDoesNotLeaveWithTheBattery() {
        machine.send(Message.ENTER_SAFE, "", nanos);
        machine.frameSent(nanos);
        assertThat(machine.state()).isEqualTo(DownlinkState.SAFE_BEACON);
        machine.frameSent(nanos);
        run(8, 119);
        assertThat(log).containsExactly("SAFE_BEACON", "SAFE");
        run(12, 32);
        assertThat(log).containsExactly("SAFE_BEACON", "SAFE", "SAFE_BEACON", "SAFE");
    }

    @Test
    void theCommandLossTimerRunsOnOverARestartButNeverEndsAnInhibit() {
        run(12, 500);
        machine.heardGround(nanos);
        run(12, 900);
        machine = start(machine.memory(nanos));
        run(12, 99);
        assertThat(log).isEmpty();
        run(12, 2);
        machine.send(Message.INHIBIT_TX, "", nanos);
        run(8, 1500);
        run(12, 1500);
        assertThat(log).containsExactly("HEALTH", "TRANSMIT_INHIBIT");
    }

    private SpacecraftMachine start(SpacecraftMachine.Memory memory) {
        var settings = new SpacecraftMachine.Settings(
                8.5, 10, Duration.ofMinutes(2), Duration.ofSeconds(30), Duration.ofSeconds(1000), Message.ENTER_HEALTH);
        return new SpacecraftMachine(settings, memory, (from, to, reason) -> log.add(to.name()), nanos);
    }

    private void run(double volts, int seconds) {
        for (int i = 0; i < seconds; i++) {
            nanos += 1_000_000_000;
            machine.step(volts, nanos);
        }
    }
}
