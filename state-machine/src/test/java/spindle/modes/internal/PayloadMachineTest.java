package spindle.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadMachineTest {
    private final Payload payload = new Payload();

    @Test
    void nothingStartsUnaskedButIdleRefreshesTheMagnetometer() {
        assertThat(payload.run(120).log).isEmpty();
        assertThat(payload.hooks).containsExactly("magnetometer refresh", "magnetometer refresh");
    }

    @Test
    void theCycleFollowsTheTableAndWaitsForTheLog() {
        payload.machine.startCycle(0);
        payload.run(200).set("RATE=4.9").run(300).set("LOG=0").run(1);
        assertThat(payload.log)
                .containsExactly(
                        "0 DIAGNOSTIC (the cycle starts)",
                        "100 DETUMBLING (SUCCESS: timer ran out)",
                        "200 EXPERIMENT (SUCCESS: mean rate < 5 deg/s)",
                        "380 IDLE_FOR_TIME (SUCCESS: timer ran out)",
                        "500 DIAGNOSTIC (SUCCESS: battery > 10 V and experiment log < 100 %)");
    }

    @Test
    void detumblingKeepsItsTimeOverAWaitAndOtherModesStartAgain() {
        payload.command("DETUMBLING")
                .run(10_000)
                .set("BATTERY=9.4")
                .run(5000)
                .set("BATTERY=10.1")
                .run(801);
        assertThat(payload.log)
                .endsWith("15000 DETUMBLING (entry conditions hold)", "15800 DETUMBLING_SR (FAIL: timer ran out)");
        Payload other = new Payload()
                .command("EXPERIMENT")
                .run(100)
                .set("BATTERY=9.4")
                .run(1)
                .set("BATTERY=11")
                .run(0.2);
        assertThat(other.machine.secondsLeft(other.nanos)).isEqualTo(180);
    }

    @ParameterizedTest
    @CsvSource({
        "TEMPERATURE=NaN, DETUMBLING_F",
        "FIELD=NaN, DETUMBLING_SR",
        "BATTERY=NaN, DETUMBLING_SR",
        "BATTERY=9.9, IDLE",
        "RATE=NaN, IDLE"
    })
    void aDetumbleThatASensorKeepsWaitingFallsBack(String fault, String mode) {
        assertThat(payload.set(fault).command("DETUMBLING").run(599).mode()).isEqualTo("IDLE");
        assertThat(payload.run(2).mode()).isEqualTo(mode);
    }

    @Test
    void missingEquipmentIsNamedAndAMissingThermometerImposesNothing() {
        payload.lacking = Action.DETUMBLE;
        payload.values.remove(Quantity.TEMPERATURE);
        assertThat(payload.command("DETUMBLING").machine.waitingFor())
                .contains("DETUMBLING needs coils, not configured");
        assertThat(payload.command("EXPERIMENT").run(5).mode()).isEqualTo("EXPERIMENT");
    }

    @Test
    void aHoldEndsAnyModeAndLetsItComeBack() {
        payload.command("MANUAL").hold = Optional.of("health mode");
        payload.run(1000).hold = Optional.empty();
        assertThat(payload.run(1).log)
                .containsExactly(
                        "0 MANUAL (commanded)",
                        "0 IDLE (WAIT: it needs health mode)",
                        "0 MANUAL needs health mode",
                        "1000 MANUAL (entry conditions hold)");
    }

    @Test
    void aCommandedIdleStaysButAModeThatEndsInIdleLeadsOn() {
        payload.machine.cycle(true);
        assertThat(payload.command("MANUAL").command("IDLE").run(10).mode()).isEqualTo("IDLE");
        assertThat(payload.command("MANUAL").run(10_801).mode()).isEqualTo("DIAGNOSTIC");
    }

    @Test
    void aRestartKeepsTheTimeLeftEvenAcrossTheClocksWrap() {
        PayloadMachine.Position position =
                payload.command("IDLE_FOR_TIME").run(172_000).machine.position(payload.nanos);
        Payload next = new Payload();
        next.nanos = Long.MAX_VALUE - 100_000_000_000L;
        next.machine.resume(position, next.nanos);
        assertThat(next.run(800).mode()).isEqualTo("IDLE_FOR_TIME");
        assertThat(next.run(0.2).mode()).isEqualTo("DIAGNOSTIC");
    }
}
