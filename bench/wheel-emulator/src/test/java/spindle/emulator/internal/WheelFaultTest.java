package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spindle.emulator.internal.Bench.INIT;
import static spindle.emulator.internal.Bench.MS;
import static spindle.emulator.internal.Bench.PING;
import static spindle.emulator.internal.Bench.SPEED_FILE;
import static spindle.emulator.internal.Bench.SPEED_MODE;
import static spindle.emulator.internal.Frames.messages;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The injected faults that the tests of the ICDs' own fault handling do not already use. */
class WheelFaultTest {
    private final Bench bench = Bench.rw4().start().mode(SPEED_MODE, 300).run(4);

    @Test
    void aResetLeavesTheRotorCoastingInTheBootloader() {
        bench.wheel.inject("reset");
        bench.run(1).assertInBootloader();
        assertThat(bench.speed()).isBetween(295.0, 299.0);
        assertThat(bench.wheel.resets()).isEqualTo(1);
    }

    @Test
    void aPowerCutEndsAReplyWhereItIs() {
        bench.write(bench.command(PING));
        bench.run(0.003).wheel.setPowered(false);
        byte[] heard = bench.run(0.1).read(MS);
        assertThat(heard).isNotEmpty();
        assertThat(messages(heard)).isEmpty();
        assertThat(bench.wheel.powerWatts()).isZero();
    }

    /** RW4 ICD 12.4.51; an RW3 does not use its watchdog (RW3 ICD table 31). */
    @Test
    void aHungRw4IsResetByItsWatchdogAndAHungRw3StaysSilent() {
        bench.wheel.inject("hang");
        assertThat(bench.diagnostic(0x00)).isEqualTo(3);
        Bench rw3 = Bench.rw3().start();
        rw3.wheel.inject("hang");
        assertThat(rw3.run(10).answers()).isFalse();
    }

    @Test
    void aSeizedRotorStopsAndStaysStopped() {
        bench.wheel.inject("seize");
        assertThat(bench.run(0.5).get(SPEED_FILE)).isZero();
        bench.wheel.heal(WheelFault.SEIZE);
        assertThat(bench.run(4).speed()).isCloseTo(300, within(0.1));
    }

    @Test
    void aSilentWheelGoesOnHoldingItsSpeed() {
        bench.wheel.inject("silent");
        assertThat(bench.answers()).isFalse();
        assertThat(bench.run(5).speed()).isCloseTo(300, within(0.01));
        bench.wheel.heal();
        assertThat(bench.answers()).isTrue();
    }

    /** RW4 ICD 10.5, RW3 ICD 9.5. */
    @ParameterizedTest
    @CsvSource({"RW4_02, 0, 0x60", "RW4_02, 1, 0x63", "RW4_02, 2, 0x65", "RW3_006, 0, 0x36"})
    void aBrokenStrapMovesTheAddressAtTheNextReset(EmulatedModel model, String pin, int moved) {
        Bench strapped = Bench.of(model);
        strapped.wheel.inject("strap", pin);
        strapped.ask(INIT);
        assertThat(strapped.answers()).isFalse();
        strapped.address = moved;
        assertThat(strapped.answers()).isTrue();
    }

    /** The integrator carries the friction, in amps (RW4 ICD 12.4.24). */
    @Test
    void addedFrictionGrowsAtItsRate() {
        double before = bench.get(0x41);
        bench.wheel.inject("friction", "0.002", "0.0001");
        assertThat((bench.run(20).get(0x41) - before) * bench.get(0x29)).isCloseTo(0.004, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"overheat, 0x81", "ambient, 0x82"})
    void aTemperatureFaultLatchesAFlagThatHealingLeaves(String fault, int flags) {
        bench.wheel.inject(fault);
        bench.run(0.02).wheel.heal();
        assertThat(bench.run(0.02).edac(0x5D7)).isEqualTo(flags);
    }

    @Test
    void anIgnoredWriteIsAcknowledgedButNotReadBack() {
        bench.wheel.inject("ignore");
        assertThat(bench.mode(SPEED_MODE, 0).run(1).get(0)).isEqualTo(300);
    }

    /** RW4 ICD 7.8. */
    @Test
    void brakingIntoASupplyThatCannotSinkResetsTheWheel() {
        bench.wheel.inject("no-sink");
        assertThat(bench.mode(0x12, -0.002).run(2).wheel.resets()).isZero();
        bench.mode(0x12, -0.03).run(1).assertInBootloader();
    }

    @Test
    void aSlowWheelIsDeafForAWhileAfterAResetAndAfterAStart() {
        bench.wheel.inject("slow-boot", "200");
        bench.ask(INIT);
        assertThat(bench.run(0.15).answers()).isFalse();
        assertThat(bench.run(0.05).start().answers()).isFalse();
        assertThat(bench.run(0.15).answers()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "melt, '', there is no wheel fault 'melt'; choose from reset",
        "seize, 1, too many arguments; the fault is written: seize",
        "supply, NaN, is not a number from 0 to 65",
        "strap, 0.5, is not a whole number",
        "reset, boredom, there is no reset cause"
    })
    void aFaultThatIsNotUnderstoodIsRefusedWithItsUsage(String fault, String argument, String message) {
        assertThatThrownBy(() -> bench.wheel.inject(fault, argument))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
        assertThat(bench.run(1).speed()).isCloseTo(300, within(0.01));
    }
}
