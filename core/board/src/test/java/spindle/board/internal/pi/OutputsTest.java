package spindle.board.internal.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.internal.chip.ExpanderRelease;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.Pca9539;
import spindle.board.internal.chip.Pca9685;
import spindle.board.internal.chip.PinRelease;

class OutputsTest {
    private static final I2cAddress PWM = new I2cAddress(1, 0x40);
    private static final I2cAddress EXPANDER = new I2cAddress(1, 0x74);
    private static final List<Pca9685.Bridge> COILS = List.of(new Pca9685.Bridge(0, 1), new Pca9685.Bridge(2, 3));
    private static final List<Pca9685.Bridge> PHASE = List.of(new Pca9685.Bridge(4, 5));

    private final FakePi pi = new FakePi();
    private final FakeDrivers.Pwm bridges = pi.fit(PWM, new FakeDrivers.Pwm());
    private final FakeDrivers.Expander lines = pi.fit(EXPANDER, new FakeDrivers.Expander());
    private final Pca9685 pwm = new Pca9685(pi.board, PWM, pi.board.output(5), 200, pi::clock);
    private final Pca9539 expander = new Pca9539(pi.board, EXPANDER, pi::clock);
    private final ExpanderRelease release = new ExpanderRelease(expander, pi.board.output(23), 3);

    @BeforeEach
    void wire() {
        pi.wires.put(5, high -> bridges.disabled = high);
        pi.wires.put(23, lines::run);
    }

    @Test
    void aLineIsClaimedAtItsFirstLevelWithNoGlitch() throws IOException {
        OutputPin power = pi.board.output(17);
        assertThat(pi.driven).isEmpty();
        power.set(true);
        assertThat(pi.driven.get(17)).containsOnly(true);
        power.set(false);
        assertThat(pi.driven.get(17)).endsWith(false);
    }

    @Test
    void aLineThatWasBusyIsClaimedWhenItIsFree() throws IOException {
        OutputPin line = pi.board.output(17);
        pi.broken.add(17);
        assertThatThrownBy(() -> line.set(true)).hasMessageContainingAll("gpio17", "busy");
        pi.broken.clear();
        line.set(true);
        assertThat(pi.driven.get(17)).containsOnly(true);
    }

    @Test
    void anOpenInputReadsAsItIsPulled() throws IOException {
        InputPin up = pi.board.input(6, true);
        assertThat(up.get()).isTrue();
        assertThat(pi.board.input(7, false).get()).isFalse();
        pi.applied.put(6, false);
        assertThat(up.get()).isFalse();
    }

    @Test
    void bridgesGetTheirDutyOnOneInputAndShareTheChip() throws IOException {
        pwm.drive(COILS, 0.25, -7);
        pwm.drive(PHASE, -0.5);
        assertThat(bridges.duties(6)).containsExactly(0.25, 0, 0, 1, 0, 0.5);
        assertThat(bridges.hertz()).isCloseTo(200, within(4.0));
        pwm.drive(COILS, 0, Double.NaN);
        assertThat(bridges.duties(6)).containsExactly(0, 0, 0, 0, 0, 0.5);
        pwm.drive(PHASE, 0);
        assertThat(bridges.disabled).isTrue();
    }

    @Test
    void aBridgeThatReversesNeverHasBothInputsOn() throws IOException {
        bridges.before = () -> assertThat(bridges.duty(4) * bridges.duty(5)).isZero();
        for (double duty : new double[] {-1, 1, -0.3, 0.3}) {
            pwm.drive(PHASE, duty);
            assertThat(bridges.duty(4) - bridges.duty(5)).isCloseTo(duty, within(0.001));
        }
    }

    @Test
    void whatADeadProgramLeftOnIsOffBeforeTheOutputsAreEnabled() throws IOException {
        new Pca9685(pi.board, PWM, high -> {}, 200, pi::clock).drive(COILS, 1, 1);
        pi.wires.put(5, high -> {
            bridges.disabled = high;
            assertThat(bridges.duties(4)).containsOnly(0);
        });
        pwm.drive(PHASE, 1);
        assertThat(bridges.duty(4)).isOne();
    }

    @Test
    void coilsGoOffThoughTheirBusHangs() throws IOException {
        pwm.drive(COILS, 1, -1);
        pwm.drive(PHASE, 1);
        bridges.hang = new CountDownLatch(1);
        assertThatThrownBy(() -> pwm.drive(COILS, 0, 0)).hasMessageContaining("does not answer");
        assertThat(bridges.duties(16)).containsOnly(0);
        bridges.hang.countDown();
    }

    @Test
    void anExpanderKeepsTheLinesThatAnEarlierProgramSet() throws IOException {
        expander.output(0).set(true);
        expander.output(9).set(true);
        expander.output(1).set(false);
        int writes = lines.writes;
        Pca9539 restarted = new Pca9539(pi.board, EXPANDER, pi::clock);
        restarted.output(0).set(true);
        assertThat(lines.writes).isEqualTo(writes);
        restarted.output(2).set(true);
        assertThat(lines.high()).isEqualTo(0x0205);
        assertThat(lines.everHigh).isEqualTo(0x0205);
        lines.outside = 0x8000;
        assertThat(restarted.input(15).get()).isTrue();
        assertThat(restarted.input(14).get()).isFalse();
    }

    @Test
    void aShortedOutputIsReported() {
        lines.shorted = 1;
        assertThatThrownBy(() -> expander.output(0).set(true)).hasMessageContaining("does not follow");
    }

    @Test
    void aBurnPowersOnlyItsOwnWireThoughAResetLeavesTheLevelsHigh() throws IOException {
        lines.run(false);
        release.burn(0);
        assertThat(lines.everHigh).isZero();
        release.burn(0b010);
        lines.outside = 0xF5;
        assertThat(release.sense()).isEqualTo(0b101);
        release.burn(0);
        assertThat(lines.everHigh).isEqualTo(0x0200);
        assertThat(lines.high()).isZero();
    }

    @Test
    void aResetEndsABurnThatTheBusCannot() throws IOException {
        release.burn(1);
        lines.cutsShort = true;
        assertThatThrownBy(() -> release.burn(0)).isInstanceOf(IOException.class);
        assertThat(lines.high()).isEqualTo(0x0100);
        release.reset();
        assertThat(lines.high()).isZero();
    }

    @Test
    void oneBrokenLineKeepsNoOtherWireBurningAndLetsNoneStart() throws IOException {
        PinRelease pins = new PinRelease(
                List.of(pi.board.output(12), pi.board.output(13), pi.board.output(16)),
                List.of(pi.board.input(9, false), pi.board.input(10, false), pi.board.input(11, false)));
        pins.burn(0b010);
        pi.applied.put(10, true);
        assertThat(pins.sense()).isEqualTo(0b010);
        assertThat(pi.driven.get(13)).containsOnly(true);
        pi.broken.add(12);
        assertThatThrownBy(() -> pins.burn(0b100)).hasMessageContaining("gpio12");
        assertThat(pi.driven.get(13)).endsWith(false);
        assertThat(pi.driven.get(16)).containsOnly(false);
    }
}
