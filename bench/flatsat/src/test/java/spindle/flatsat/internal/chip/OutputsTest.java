package spindle.flatsat.internal.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import spindle.board.internal.chip.ExpanderRelease;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.Pca9539;
import spindle.board.internal.chip.Pca9685;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.internal.board.SimulatedBoard;

class OutputsTest {
    private static final I2cAddress PWM = new I2cAddress(1, 0x40);
    private static final I2cAddress EXPANDER = new I2cAddress(1, 0x74);
    private static final List<Pca9685.Bridge> COILS = List.of(new Pca9685.Bridge(0, 1), new Pca9685.Bridge(2, 3));
    private static final List<Pca9685.Bridge> PHASE = List.of(new Pca9685.Bridge(4, 5));

    /** What an expander's lines lead to. */
    private static final class Wires implements Pca9539Model.Pins {
        int high;
        int everHigh;
        int outside;
        int writes;

        @Override
        public void drive(int outputs, int levels) {
            writes++;
            high = outputs & levels;
            everHigh |= high;
        }

        @Override
        public int sense() {
            return outside;
        }

        @Override
        public void reset() {
            high = 0;
        }
    }

    private final SimulatedBoard board = new SimulatedBoard(() -> 0);
    private Runnable atEachChange = () -> {};
    private boolean silent;
    private final Pca9685Model bridges = new Pca9685Model(chip -> atEachChange.run());
    private final Wires lines = new Wires();
    private final Pca9539Model ports = new Pca9539Model(lines);
    private boolean disabled = true;
    private final Pca9685 pwm = new Pca9685(
            board,
            PWM,
            high -> {
                disabled = high;
                bridges.outputEnable(high);
            },
            200);
    private final Pca9539 expander = new Pca9539(board, EXPANDER);
    private final ExpanderRelease release = new ExpanderRelease(expander, ports::resetPin, 3);

    @BeforeEach
    void attach() {
        board.attach("pwm", PWM, bridges, () -> silent);
        board.attach("expander", EXPANDER, ports, () -> silent || ports.inReset());
    }

    @Test
    void bridgesGetTheirDutyOnOneInputAndShareTheChip() throws IOException {
        pwm.drive(COILS, 0.25, -7);
        pwm.drive(PHASE, -0.5);
        assertThat(duties(6)).containsExactly(0.25, 0, 0, 1, 0, 0.5);
        assertThat(bridges.stored(0xFE))
                .as("the data sheet's prescale for 200 Hz")
                .isEqualTo(0x1E);
        pwm.drive(COILS, 0, Double.NaN);
        assertThat(duties(6)).containsExactly(0, 0, 0, 0, 0, 0.5);
        pwm.drive(PHASE, 0);
        assertThat(disabled).isTrue();
    }

    @Test
    void aBridgeThatReversesNeverHasBothInputsOn() throws IOException {
        atEachChange = () -> assertThat(bridges.duty(4) * bridges.duty(5)).isZero();
        for (double duty : new double[] {-1, 1, -0.3, 0.3}) {
            pwm.drive(PHASE, duty);
            assertThat(bridges.duty(4) - bridges.duty(5)).isCloseTo(duty, within(0.001));
        }
    }

    @Test
    void whatADeadProgramLeftOnIsOffBeforeTheOutputsAreEnabled() throws IOException {
        new Pca9685(board, PWM, high -> {}, 200).drive(COILS, 1, 1);
        atEachChange = () -> assertThat(duties(4)).containsOnly(0);
        pwm.drive(PHASE, 1);
        assertThat(bridges.duty(4)).isOne();
    }

    @Test
    void coilsGoOffThoughTheirBusFails() throws IOException {
        pwm.drive(COILS, 1, -1);
        pwm.drive(PHASE, 1);
        silent = true;
        assertThatThrownBy(() -> pwm.drive(COILS, 0, 0)).hasMessageContaining("does not answer");
        assertThat(duties(16)).containsOnly(0);
    }

    @Test
    void anExpanderKeepsTheLinesThatAnEarlierProgramSet() throws IOException {
        expander.output(0).set(true);
        expander.output(9).set(true);
        expander.output(1).set(false);
        int writes = lines.writes;
        Pca9539 restarted = new Pca9539(board, EXPANDER);
        restarted.output(0).set(true);
        assertThat(lines.writes).isEqualTo(writes);
        restarted.output(2).set(true);
        assertThat(lines.high).isEqualTo(0x0205);
        assertThat(lines.everHigh).isEqualTo(0x0205);
        lines.outside = 0x8000;
        assertThat(restarted.input(15).get()).isTrue();
        assertThat(restarted.input(14).get()).isFalse();
    }

    @Test
    void aShortedOutputIsReported() {
        I2cAddress address = new I2cAddress(1, 0x75);
        board.attach("shorted", address, new RegisterChip(1), () -> false);
        assertThatThrownBy(() -> new Pca9539(board, address).output(0).set(true))
                .hasMessageContaining("does not reach the level that was set");
    }

    @Test
    void aBurnPowersOnlyItsOwnWireThoughAResetLeavesTheLevelsHigh() throws IOException {
        ports.resetPin(false);
        release.burn(0);
        assertThat(lines.everHigh).isZero();
        release.burn(0b010);
        lines.outside = 0xF5;
        assertThat(release.sense()).isEqualTo(0b101);
        release.burn(0);
        assertThat(lines.everHigh).isEqualTo(0x0200);
        assertThat(lines.high).isZero();
    }

    @Test
    void aResetEndsABurnThatTheBusCannot() throws IOException {
        release.burn(1);
        silent = true;
        assertThatThrownBy(() -> release.burn(0)).isInstanceOf(IOException.class);
        assertThat(lines.high).isEqualTo(0x0100);
        release.reset();
        assertThat(lines.high).isZero();
    }

    @Test
    void bothChipsWorkAgainAfterAReset() throws IOException {
        pwm.drive(PHASE, 1);
        expander.output(0).set(true);
        board.chips().values().forEach(SimulatedBoard.Attached::reset);
        assertThatThrownBy(() -> pwm.drive(PHASE, 1)).hasMessageContaining("lost its settings");
        pwm.drive(PHASE, 1);
        expander.output(0).set(true);
        assertThat(bridges.duty(4)).isOne();
        assertThat(lines.high).isOne();
    }

    @Test
    void anotherChipIsNamedAndNeverWrittenTo() {
        I2cAddress address = new I2cAddress(1, 0x75);
        RegisterChip stranger = new RegisterChip(1);
        IntStream.range(0, 256).forEach(register -> stranger.preset(register, 0x5A));
        board.attach("stranger", address, stranger, () -> false);
        assertThatThrownBy(() -> new Pca9539(board, address).output(0).set(true))
                .hasMessageContaining("another chip");
        assertThatThrownBy(() -> new Pca9685(board, address, high -> {}, 200).drive(PHASE, 1))
                .hasMessageContaining("another chip");
        assertThat(IntStream.range(0, 256).map(stranger::stored)).containsOnly(0x5A);
    }

    private double[] duties(int count) {
        return IntStream.range(0, count).mapToDouble(bridges::duty).toArray();
    }
}
