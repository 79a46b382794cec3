package spindle.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FerroPatternTest {
    /** One character a millisecond: the phase that is on, with the later one where two are. */
    @ParameterizedTest
    @CsvSource({
        "BASIC_CLOCKWISE,     0.25, 000111222333000",
        "BASIC_ANTICLOCKWISE, 0.25, 000333222111000",
        "BASIC_CLOCKWISE,     0.1,  00.11.22.33.00.",
        "STEP_CLOCKWISE,      0.25, 0.1.2.3.....0.1",
        "STEP_ANTICLOCKWISE,  0.25, 0.3.2.1.....0.3",
        "LIST,                0.25, 2223322........"
    })
    void eachPhaseIsOnInItsOwnMilliseconds(FerroSettings.Mode mode, double share, String expected) {
        FerroPattern pattern = pattern(mode, share);
        StringBuilder seen = new StringBuilder();
        for (long ms = 0; ms < expected.length(); ) {
            long at = ms;
            ms = pattern.nextChange(ms, expected.length());
            seen.append(IntStream.range(0, 4)
                    .filter(phase -> pattern.drive(phase, at) == -0.5)
                    .mapToObj(String::valueOf)
                    .reduce((a, b) -> b)
                    .orElse(".")
                    .repeat((int) (ms - at)));
        }
        assertThat(seen).hasToString(expected);
    }

    @Test
    void twoStepKeepsTwoPhasesOn() {
        FerroPattern pattern = pattern(FerroSettings.Mode.BASIC_CLOCKWISE, 0.5);
        assertThat(LongStream.range(0, 24))
                .allMatch(ms -> IntStream.range(0, 4)
                                .filter(phase -> pattern.drive(phase, ms) != 0)
                                .count()
                        == 2);
    }

    /** From 400 ms to 100 ms in 10 s makes 10000 ln 4 / 300 = 46.2 periods, and then ten a second. */
    @ParameterizedTest
    @CsvSource({"ACC_CLOCKWISE, 1", "ACC_ANTICLOCKWISE, 3"})
    void accelerationMakesTheTurnsOfItsFormula(FerroSettings.Mode mode, int second) {
        FerroPattern pattern = pattern(mode, 0.25);
        assertThat(pattern.drive(second, 150)).isNotZero();
        assertThat(starts(pattern, 0, 10_000)).isEqualTo(46);
        assertThat(starts(pattern, 10_000, 12_000)).isEqualTo(20);
    }

    @Test
    void thePidModesSetDutyOrFrequencyByTheErrorAndStopWithoutARate() {
        FerroPattern duty = pattern(FerroSettings.Mode.PID_DUTY, 0.25);
        duty.regulate(0, 0.15);
        assertThat(duty.drive(1, 4)).isCloseTo(-0.5 * 0.5, within(1e-9));
        FerroPattern frequency = pattern(FerroSettings.Mode.PID_FREQ, 0.25);
        frequency.regulate(0, 0.05);
        assertThat(frequency.drive(3, 4)).isEqualTo(-0.5);
        assertThat(starts(frequency, 0, 2400)).isEqualTo(100);
        frequency.regulate(2400, Double.NaN);
        assertThat(IntStream.range(0, 4).mapToDouble(phase -> frequency.drive(phase, 2401)))
                .containsOnly(0.0);
    }

    private static long starts(FerroPattern pattern, long from, long to) {
        return LongStream.range(from, to)
                .filter(ms -> pattern.drive(0, ms) == 0 && pattern.drive(0, ms + 1) != 0)
                .count();
    }

    private static FerroPattern pattern(FerroSettings.Mode mode, double share) {
        List<FerroSettings.Instruction> list = List.of(
                new FerroSettings.Instruction(2, 3, -0.5),
                new FerroSettings.Instruction(3, 2, -0.5),
                new FerroSettings.Instruction(3, 2, 0));
        return new FerroPattern(new FerroSettings(
                mode, -0.5, 12, share, 400, 100, 10, 1, 2, new FerroSettings.Pid(0.1, 10, 0, 0), list));
    }
}
