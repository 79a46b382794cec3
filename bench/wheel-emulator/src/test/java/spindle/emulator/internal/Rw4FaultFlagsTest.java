package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spindle.emulator.internal.Bench.SPEED_MODE;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RW4 ICD 12.1, 12.4.32 to 12.4.36 and 12.4.46 to 12.4.48. */
class Rw4FaultFlagsTest {
    private static final int FLAGS_ACTIVE = 0x5D7;
    private static final int FAULTS_MASK = 0x5D8;
    private static final int FIRST_FLAG = 0x5D9;
    private static final int PWM = 0x1A;

    private final Bench bench = Bench.rw4().start().mode(SPEED_MODE, 100).run(3);

    @ParameterizedTest
    @CsvSource({"0x70, 10, 0", "0x71, 50, 1", "0x72, 10, 2", "0x73, 0.01, 3", "0x74, 90, 4", "0x75, 0.001, 5"})
    void crossingAThresholdLatchesItsFlagAndStopsTheDriveUntilCleared(int file, double threshold, int bit) {
        double factory = bench.get(file);
        assertThat(bench.edac(FLAGS_ACTIVE)).isZero();
        bench.set(file, threshold).run(0.02).set(file, factory).run(0.1);
        assertThat(bench.edac(FLAGS_ACTIVE)).isEqualTo(0x80 | 1 << bit);
        assertThat(bench.edac(FIRST_FLAG + bit)).isEqualTo(1);
        assertThat(bench.get(PWM)).isZero();
        assertThat(bench.setEdac(FIRST_FLAG + bit, 0).run(2).speed()).isCloseTo(100, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void aWrittenFlagIsAFaultUnlessMasked(int bit) {
        assertThat(bench.setEdac(FIRST_FLAG + bit, 1).run(0.02).get(PWM)).isZero();
        assertThat(bench.setEdac(FAULTS_MASK, 1 << bit).run(0.02).get(PWM)).isPositive();
        assertThat(bench.edac(FLAGS_ACTIVE)).isEqualTo(1 << bit);
    }

    /** Also 12.4.40 and 12.4.41. */
    @ParameterizedTest
    @CsvSource({"hall, 0x5CE", "hall-skip, 0x5CF"})
    void aHallCountThatRisesIsAHallError(String fault, int counter) {
        bench.wheel.inject(fault);
        assertThat(bench.run(0.02).edac(counter)).isPositive();
        assertThat(bench.edac(FLAGS_ACTIVE)).isEqualTo(0xC0);
    }

    /** 12.4.40. */
    @Test
    void aHallCountWrapsFrom255() {
        bench.setEdac(0x5CF, 255).wheel.inject("hall-skip");
        assertThat(bench.run(0.02).edac(0x5CF)).isZero();
    }

    /** 12.4.53. */
    @Test
    void theStartupDelayCountsFramesAndInhibitsTheComparators() {
        bench.setEdac(0x5E3, 100).set(0x74, 10).run(0.5);
        assertThat(bench.edac(0x5E3)).isBetween(49, 50);
        assertThat(bench.edac(FLAGS_ACTIVE)).isZero();
        assertThat(bench.run(0.6).edac(FLAGS_ACTIVE)).isEqualTo(0x90);
    }

    /** 12.5.13. */
    @Test
    void theFactorysSinusoidOverheatsTheWindings() {
        bench.set(0x3C, 1).mode(0x34, 100).run(120);
        assertThat(bench.edac(FLAGS_ACTIVE)).isEqualTo(0x81);
    }
}
