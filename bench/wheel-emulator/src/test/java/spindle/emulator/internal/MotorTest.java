package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spindle.emulator.internal.Bench.SPEED_MODE;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.emulator.internal.physics.Mechanics;

/** Open-loop modes, friction, heat and the estimates, against closed-form solutions with the assumed constants. */
class MotorTest {
    private static final Mechanics RW4 = EmulatedModel.RW4_02.mechanics();

    private final Bench bench = Bench.rw4().start();

    private static double frictionNm(Mechanics of, double speed) {
        return of.dryNm() + of.wetNmS() * speed + of.aeroNmS2() * speed * speed;
    }

    /** RW4 ICD 12.5.2 and 12.5.3, RW3 ICD 11.4.2. */
    @ParameterizedTest
    @CsvSource({"RW4_02, 1, 0.25, 7", "RW4_02, 2, -7, -7", "RW4_04, 2, 7, 7", "RW3_006, 1, -0.25, -7"})
    void aVoltageSettlesWhereItsCurrentMeetsFriction(EmulatedModel model, int mode, double value, double volts) {
        Mechanics of = model.mechanics();
        double speed = Bench.of(model).start().mode(mode, value).run(60).speed() * Math.signum(volts);
        assertThat(of.kt() * speed + of.ohms() * frictionNm(of, speed) / of.kt())
                .isCloseTo(Math.abs(volts), withinPercentage(0.01));
    }

    /** RW4 ICD 12.5.5 and 12.5.6, RW3 ICD 11.4.5, 11.4.6 and 11.4.28. */
    @ParameterizedTest
    @CsvSource({"RW4_02, 0x04, 0.2", "RW4_02, 0x0A, 5", "RW3_006, 0x04, 0.1", "RW3_006, 0x0A, 1.5", "RW3_006, 0x2E, 1.5"
    })
    void aHeldPhaseParksTheRotorAQuarterOfAnElectricalTurnPastItsCode(EmulatedModel model, int h1, double value) {
        List<Integer> turn = List.of(1, 3, 2, 6, 4, 5);
        Bench held = Bench.of(model).start();
        for (int i = 0; i < 6; i++) {
            held.mode(h1 + turn.get(i) - 1, value).run(20);
            assertThat(held.speed()).isZero();
            assertThat((int) held.get(0x1B)).isIn(turn.get((i + 1) % 6), turn.get((i + 2) % 6));
        }
    }

    /** RW4 ICD 12.5.1 and 12.5.10 to 12.5.12; 0x26 is an RW3's BRAKE. */
    @ParameterizedTest
    @ValueSource(ints = {0x00, 0x16, 0x17, 0x18, 0x1A, 0x26, 0xFF})
    void inModesThatDoNotDriveOnlyFrictionSlowsTheRotor(int mode) {
        bench.mode(mode, 0.5).wheel.spinAt(400);
        double speed = bench.run(1).speed();
        assertThat((400 - speed) * RW4.inertiaKgM2())
                .isCloseTo(frictionNm(RW4, (400 + speed) / 2), withinPercentage(0.1));
    }

    @Test
    void dryFrictionHoldsARotorAtRest() {
        double breakawayVolts = RW4.dryNm() / RW4.kt() * RW4.ohms();
        assertThat(bench.mode(2, 0.95 * breakawayVolts).run(1).speed()).isZero();
        assertThat(bench.mode(2, 1.05 * breakawayVolts).run(1).speed()).isPositive();
    }

    /** RW4 ICD 12.4.4: 4 K/W, with a time constant of a minute. */
    @Test
    void theWindingsWarmWithTheirCopperLoss() {
        bench.wheel.inject("seize");
        double finalRise = 4 * 6 * 6 / RW4.ohms();
        assertThat(bench.mode(2, 6).run(60).get(0x10)).isCloseTo(20 + finalRise * (1 - 1 / Math.E), within(0.2));
        assertThat(bench.get(0x13)).isGreaterThan(bench.get(0x12));
    }

    /** RW4 ICD 12.4.2, 12.4.3, 12.4.6 and 12.4.28. */
    @Test
    void housekeepingFilesReadTheirNominalValues() {
        bench.wheel.inject("ambient", "25");
        assertThat(bench.get(0x03)).isCloseTo(28, withinPercentage(1));
        assertThat(bench.get(0x08)).isCloseTo(3.3, withinPercentage(1));
        assertThat(bench.get(0x80)).isCloseTo(10_000, withinPercentage(1));
        assertThat(bench.get(0x5A)).isPositive();
        assertThat(bench.setEdac(0x5D6, 1).get(0x5A)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"RW3_006, 0.06, 0.5", "RW4_02, 0.2, 2.8", "RW4_04, 0.2, 3.5"})
    void steadyPowerIsThatOfTheDataSheet(EmulatedModel model, double momentum, double watts) {
        assertThat(Bench.of(model).start().mode(0x11, momentum).run(10).wheel.powerWatts())
                .isCloseTo(watts, withinPercentage(10));
    }

    /** RW4 ICD 12.4.38 and 12.5.15. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aRundownFindsTheFrictionWithTheSignOfTheSpeed(int sign) {
        bench.mode(SPEED_MODE, sign * 500).run(5).mode(0x36, 1);
        assertThat(bench.run(100).get(0)).isEqualTo(1);
        assertThat(bench.run(200).get(0)).isZero();
        assertThat(bench.get(0x67)).isCloseTo(sign * RW4.dryNm(), withinPercentage(1));
        assertThat(bench.get(0x68)).isCloseTo(RW4.wetNmS(), withinPercentage(1));
        assertThat(bench.get(0x69)).isCloseTo(sign * RW4.aeroNmS2(), withinPercentage(2));
        double seconds = 0;
        for (double speed = 0.5; speed < 500; speed++) {
            seconds += RW4.inertiaKgM2() / frictionNm(RW4, speed);
        }
        assertThat(bench.get(0x6A)).isCloseTo(seconds, withinPercentage(1));
    }

    /** RW4 ICD 12.4.31, 12.4.37 and 12.5.14: speed over volts is 1 / (Kt + j w R J / Kt). */
    @Test
    void aVoltageSinusoidFindsKtAndResistance() {
        bench.set(0x3C, 0.2).set(0x3D, 6).mode(0x35, 2).run(40);
        double reactance = 2 * Math.PI * 0.2 * RW4.ohms() * RW4.inertiaKgM2() / RW4.kt();
        assertThat(bench.get(0x61)).isCloseTo(2 / Math.hypot(RW4.kt(), reactance), withinPercentage(2));
        assertThat(bench.get(0x62)).isCloseTo(-Math.atan2(reactance, RW4.kt()), within(0.02));
        assertThat(bench.get(0x64)).isCloseTo(RW4.kt(), withinPercentage(3));
        assertThat(bench.get(0x65)).isCloseTo(RW4.ohms(), withinPercentage(3));
    }

    /** RW4 ICD 12.5.13, RW3 ICD 11.4.29. */
    @ParameterizedTest
    @EnumSource
    void aSlowSpeedSinusoidIsFollowedAtItsFrequencyInHertz(EmulatedModel model) {
        Bench swung = Bench.of(model).start().set(0x3C, 0.1).set(0x3D, 200).mode(0x34, 20);
        assertThat(swung.run(12.5).speed()).isCloseTo(220, within(0.3));
        assertThat(swung.run(5).speed()).isCloseTo(180, within(0.3));
    }
}
