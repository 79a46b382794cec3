package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spindle.emulator.internal.Bench.SPEED_FILE;
import static spindle.emulator.internal.Bench.SPEED_MODE;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed-loop modes and the speed estimate: RW4 ICD 12.4.15 to 12.4.27, 12.4.44, 12.5.4 and 12.5.7 to 12.5.9. */
class SpeedLoopTest {
    @ParameterizedTest
    @EnumSource
    void aLargeStepSettlesWithLittleOvershoot(EmulatedModel model) {
        Bench bench = Bench.of(model).start().mode(SPEED_MODE, -300);
        double peak = 0;
        for (int i = 0; i < 400; i++) {
            peak = Math.min(peak, bench.run(0.01).speed());
        }
        assertThat(peak).isCloseTo(-300, withinPercentage(1));
        assertThat(bench.speed()).isCloseTo(-300, within(0.01));
        assertThat(bench.get(SPEED_FILE)).isCloseTo(-300, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 10, 20, 35, 60, 150, 400})
    void aSmallStepIsWellDampedAtAnySpeed(double speed) {
        Bench bench = Bench.rw4().start().mode(SPEED_MODE, speed).run(6).mode(SPEED_MODE, speed + 2);
        double peak = 0;
        for (int i = 0; i < 150; i++) {
            peak = Math.max(peak, bench.run(0.01).speed());
        }
        assertThat(peak - speed).isLessThan(2 * 1.4);
        assertThat(bench.speed()).isCloseTo(speed + 2, within(0.1));
    }

    @ParameterizedTest
    @EnumSource
    void enteringSpeedModeOnASpinningRotorGivesNoKick(EmulatedModel model) {
        Bench bench = Bench.of(model);
        bench.wheel.spinAt(250);
        double held = bench.start().get(SPEED_FILE);
        bench.mode(SPEED_MODE, held);
        for (int i = 0; i < 200; i++) {
            assertThat(bench.run(0.01).speed()).isCloseTo(held, within(0.3));
        }
    }

    /** One radian of rotor angle turns the reference spacecraft by 0.135 degrees at most. */
    @ParameterizedTest
    @ValueSource(doubles = {2, 5, 50})
    void aRampThroughZeroLeavesTheRotorWithinARadianAndAHalfOfItsCommandedAngle(double radPerSec2) {
        Bench bench = Bench.rw4().start().mode(SPEED_MODE, 8).run(5);
        double angleError = 0;
        for (int step = 1; step < 160 / radPerSec2 + 30; step++) {
            double setPoint = Math.max(-8, 8 - radPerSec2 * 0.1 * step);
            bench.mode(SPEED_MODE, setPoint);
            for (int i = 0; i < 10; i++) {
                angleError += (bench.run(0.01).speed() - setPoint) * 0.01;
                assertThat(angleError).isCloseTo(0, within(1.5));
            }
        }
    }

    @Test
    void speedReadsZeroWhenHallTransitionsAreFurtherApartThanMaxSpeedAge() {
        Bench bench = Bench.rw4().start().set(0x32, 0.02);
        bench.wheel.spinAt(3);
        bench.run(0.2);
        assertThat(bench.speed()).isGreaterThan(2.5);
        assertThat(bench.get(SPEED_FILE)).isZero();
        assertThat(bench.edac(0x5D2)).isZero();
    }

    @Test
    void theEstimatorUsesAFullTurnOrSixNPlusOneOrFourThreeOrTwoTransitions() {
        Bench bench = Bench.rw4().start();
        bench.wheel.spinAt(60);
        assertThat(bench.run(0.02).edac(0x5D2)).isEqualTo(3 * 24 + 1);
        Set<Integer> used = new HashSet<>();
        while (bench.run(0.05).speed() > 0) {
            used.add(bench.edac(0x5D2));
        }
        assertThat(used).containsExactlyInAnyOrder(73, 67, 61, 55, 49, 43, 37, 31, 25, 19, 13, 7, 4, 3, 2, 0);
    }

    /** Two of 72 transitions a turn within MAX_SPEED_AGE, 0.15 s, make the least speed that the wheel can see. */
    @ParameterizedTest
    @EnumSource
    void afterARampToZeroTheRotorStaysBelowTheLeastVisibleSpeedAndComesToRest(EmulatedModel model) {
        Bench bench = Bench.of(model).start().mode(SPEED_MODE, 100).run(4);
        double step = 0.02 * 0.1 / bench.wheel.inertiaKgM2();
        for (double setPoint = 100; setPoint > 0; setPoint -= step) {
            bench.mode(SPEED_MODE, setPoint).run(0.1);
        }
        bench.mode(SPEED_MODE, 0).run(1.5);
        for (int i = 0; i < 300; i++) {
            assertThat(bench.run(0.01).speed()).isCloseTo(0, within(2 * Math.PI / 72 / 0.15));
        }
        assertThat(bench.speed()).isZero();
    }

    @Test
    void gainsFollowTheScheduleForEachControlType() {
        Bench bench = Bench.rw4().start().set(0x25, 100).set(0x26, 100);
        bench.set(0x2A, 0.5).set(0x2B, 0.02).set(0x2C, -1).set(0x2D, 30);
        double ku = 0.02 * 10;
        double pu = 91.5 * 30 / 100;
        assertGains(bench.set(0x2F, 1.9), 0.45 * ku, 1.2 * 0.45 * ku / pu, 0);
        assertGains(bench.set(0x2F, 2), 0.6 * ku, 2 * 0.6 * ku / pu, 0.125 * 0.6 * ku * pu);
        assertGains(bench.set(0x2F, 7), 0.5 * ku, 0, 0);
        assertGains(bench.set(0x2F, 2).set(0x2E, 0.25), 0.25, 0, 0);
    }

    private static void assertGains(Bench bench, double kp, double ki, double kd) {
        assertThat(new double[] {bench.get(0x20), bench.get(0x21), bench.get(0x22)})
                .containsExactly(new double[] {kp, ki, kd}, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void torqueModeAcceleratesUntilTheSpeedLimitAndHoldsThere(EmulatedModel model) {
        Bench bench = Bench.of(model).start().set(0x33, 400).mode(0x12, 0.01).run(2);
        // It is the estimate that is servoed. The rotor leads it by a delay that shrinks with speed.
        double before = bench.get(SPEED_FILE);
        double gained = bench.run(1).get(SPEED_FILE) - before;
        assertThat(gained * bench.wheel.inertiaKgM2()).isCloseTo(0.01, withinPercentage(1));
        assertThat(bench.get(0x4B)).isCloseTo(0.01, withinPercentage(4));
        assertThat(bench.run(30).speed()).isCloseTo(400, within(0.01));
    }

    @Test
    void accelerationStartsFromThePresentSpeed() {
        Bench bench = Bench.rw4().start().mode(SPEED_MODE, 200).run(3);
        assertThat(bench.mode(0x10, -10).run(2).speed()).isCloseTo(180, within(0.5));
    }

    @Test
    void momentumIsScaledByTheInertiaFile() {
        Bench bench = Bench.rw4().start().set(0x28, 0.001).mode(0x11, 0.1).run(4);
        assertThat(bench.speed()).isCloseTo(100, within(0.01));
        assertThat(bench.get(0x16)).isCloseTo(0.1, within(1e-5));
    }

    @Test
    void theCurrentLimitBoundsTheTorque() {
        Bench bench = Bench.rw4().start().set(0x35, 0.8);
        double kt = bench.get(0x29);
        double momentum = bench.mode(SPEED_MODE, 500).run(2).speed() * bench.wheel.inertiaKgM2();
        assertThat(momentum / 2).isBetween(0.95 * 0.8 * kt, 0.8 * kt);
    }

    @ParameterizedTest
    @EnumSource
    void aCommandThatIsNoNumberLetsTheRotorCoast(EmulatedModel model) {
        Bench bench = Bench.of(model).start().mode(SPEED_MODE, 100).run(3);
        assertThat(bench.mode(SPEED_MODE, Double.NaN).run(1).speed()).isBetween(95.0, 99.9);
        assertThat(bench.mode(SPEED_MODE, 50).run(3).speed()).isCloseTo(50, within(0.1));
    }
}
