package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spindle.emulator.internal.Bench.CRC;
import static spindle.emulator.internal.Bench.DIAGNOSTIC;
import static spindle.emulator.internal.Bench.MS;
import static spindle.emulator.internal.Bench.PEEK;
import static spindle.emulator.internal.Bench.POKE;
import static spindle.emulator.internal.Bench.READ_FILE;
import static spindle.emulator.internal.Bench.SPEED_MODE;
import static spindle.emulator.internal.Bench.WRITE_EDAC;
import static spindle.emulator.internal.Bench.WRITE_FILE;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.le;
import static spindle.emulator.internal.Frames.real;
import static spindle.emulator.internal.Frames.view;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only an RW3 does. Sections are those of its ICD. */
class Rw3Test {
    private static final int CURRENT_MODE = 0x02;

    private final Bench bench = Bench.rw3();

    /** 10.9 and 11.1. */
    @Test
    void onlyTheBootloaderWritesFlashAndEachPokeWearsTheBlocksItTouches() {
        bench.poke(0x1_01FF, hex("31 32 33 34 35 36 37 38 39"));
        assertThat(bench.ask(CRC, hex("ff010100 07020100"))).endsWith(0x91, 0x6F);
        assertThat(Stream.of(0x1_0000, 0x1_0200, 0x1_0400).map(bench.wheel::flashWriteCycles))
                .containsExactly(1, 1, 0);
        bench.start().assertNack(POKE, le(0x1_0000, 4), hex("00"));
        bench.assertNack(POKE, le(0x0200_0000, 4), new byte[513]);
    }

    /** 11.1. */
    @ParameterizedTest
    @ValueSource(longs = {0, 0x1FFF, 0x1_FA00, 0x1_FBFF})
    void bootloaderMemoryIsNeverWrittenAndIsHiddenFromTheApplication(long at) {
        assertThat(bench.peek(at, 1)).hasSize(1);
        bench.assertNack(POKE, le(at, 4), hex("00"));
        bench.start().assertNack(PEEK, le(at, 4), hex("01"));
        bench.assertNack(CRC, le(at, 4), le(at, 4));
    }

    /** Table 29, 10.8 and 10.11. */
    @ParameterizedTest
    @ValueSource(longs = {0x0100_00FF, 0x0200_1FFF, 0x0300_00FF, 0x030C_00FF, 0x030F_00FF, 0x0310_00FF})
    void ramTakesAnyAlignmentUpToItsLastByte(long last) {
        bench.start().poke(last - 2, hex("01 02 03"));
        assertThat(bench.peek(last - 2, 3)).isEqualTo(hex("01 02 03"));
        bench.assertNack(PEEK, le(last, 4), hex("02"));
        bench.assertNack(CRC, le(last, 4), le(last + 1, 4));
    }

    /** 10.11. */
    @Test
    void aCrcOfAllFlashTakesSeconds() {
        bench.ask(CRC, le(0, 4), le(0x1_FBFF, 4));
        assertThat(bench.link.nanos()).isBetween(2000 * MS, 9000 * MS);
    }

    /** 10.10 and table 30. */
    @Test
    void diagnosticTakesOneChannelAndTheApplicationHasFewer() {
        bench.assertNack(DIAGNOSTIC, hex("00 01"));
        assertThat(bench.ask(DIAGNOSTIC, hex("10"))).isEqualTo(hex("10 00000000"));
        bench.assertNack(DIAGNOSTIC, hex("11"));
        bench.start().assertNack(DIAGNOSTIC, hex("07"));
    }

    /** Table 30. */
    @Test
    void theApplicationsCountersAreThoseOfItsOwnPort() {
        Bench onPort1 = Bench.of(EmulatedModel.RW3_006, 0x03).start();
        onPort1.exchange(hex("c0 03 c0"));
        assertThat(onPort1.diagnostic(0x03)).isEqualTo(1);
    }

    /** 11.2.1 and 11.2.2. */
    @ParameterizedTest
    @CsvSource({"power, 0, 0", "memory, 1, 1", "watchdog, 3, 1", "clock, 4, 1", "pin, 5, 1", "command, 6, 1"})
    void resetsHaveTheirOwnCodesAndAreCountedFromZero(String cause, int reason, int count) {
        bench.wheel.inject("reset", cause);
        assertThat(bench.diagnostic(0)).isEqualTo(reason);
        assertThat(bench.diagnostic(1)).isEqualTo(count);
    }

    /** 10.1.2 and 11.3.7. */
    @ParameterizedTest
    @CsvSource({"overheat, 124, 126", "supply, 49, 51"})
    void hotWindingsOrAHighBusEndTheApplication(String fault, String borne, String fatal) {
        bench.start().wheel.inject(fault, borne);
        assertThat(bench.run(0.1).diagnostic(1)).isZero();
        bench.wheel.inject(fault, fatal);
        bench.run(0.1).assertInBootloader();
    }

    /** 11.3.5, 11.3.6, 11.3.9, 11.3.19 and 11.3.20. */
    @Test
    void theCurrentLoopDecidesWhichFilesReadNaN() {
        List<Integer> analog = List.of(0x07, 0x08, 0x0A, 0x0B, 0x0C, 0x14);
        List<Integer> currents = List.of(0x1E, 0x1F);
        bench.start();
        assertThat(analog.stream().map(bench::get)).allMatch(Double::isFinite);
        assertThat(currents.stream().map(bench::get)).allMatch(value -> value.isNaN());
        bench.mode(CURRENT_MODE, 0.5).run(0.03);
        assertThat(analog.stream().map(bench::get)).allMatch(value -> value.isNaN());
        assertThat(currents.stream().map(bench::get)).allMatch(amps -> Math.abs(amps - 0.5) < 0.01);
    }

    /** 11.3.34, 11.4.3 and 11.4.27. */
    @ParameterizedTest
    @CsvSource({"0x02, 1, 1", "0x02, -2.5, -1.5", "0x2D, 1, 1"})
    void currentModesGiveTorqueInProportionUpToTheLimit(int mode, double amps, double limited) {
        double kt = bench.start().set(0x35, 1.5).get(0x29);
        assertThat(bench.mode(mode, amps).run(1).speed() * 8.66e-5).isCloseTo(kt * limited, withinPercentage(3));
    }

    /** 6.7, 11.4.25 and 11.4.27. */
    @ParameterizedTest
    @CsvSource({"0x02, true", "0x26, false", "0x2D, false"})
    void brakeAndBlendSlowTheRotorWithoutRegenerating(int mode, boolean regenerates) {
        bench.start().wheel.spinAt(1000);
        assertThat(bench.mode(mode, -1).run(1).speed()).isBetween(870.0, 890.0);
        assertThat(bench.wheel.powerWatts() < 0).isEqualTo(regenerates);
    }

    /** 11.4.25. */
    @Test
    void brakeWithTheWrongSignBrakesHardest() {
        bench.start().wheel.spinAt(1000);
        assertThat(bench.mode(0x26, 0.1).run(1).speed()).isLessThan(700);
    }

    /** 11.3.33. */
    @Test
    void theSecondSpeedLimitHoldsInOpenLoopModesToo() {
        assertThat(bench.start().set(0x34, 200).mode(CURRENT_MODE, 1).run(10).speed())
                .isCloseTo(200, within(5.0));
    }

    /** 11.3.37. */
    @ParameterizedTest
    @CsvSource({"-1, 2, false", "0, 2, false", "2, 2, true", "1, 0.0714, true"})
    void everyCurrentBypassSettingHoldsASpeed(double bypass, double gain, boolean pwm) {
        bench.start().set(0x38, bypass).set(0x39, gain).mode(SPEED_MODE, 300).run(6);
        assertThat(bench.speed()).isCloseTo(300, within(0.1));
        assertThat(Double.isNaN(bench.get(0x1E))).isEqualTo(pwm);
        assertThat(Double.isNaN(bench.get(0x01))).isEqualTo(bypass == 1);
    }

    /** 10.2.2, 11.3.14 and 11.3.15. */
    @Test
    void thePowerSwitchIsAlwaysOnAndPwmHasNoSign() {
        assertThat(bench.start().mode(0x1B, 0).run(0.03).get(0x19)).isEqualTo(5);
        assertThat(bench.mode(0x01, -0.1).run(0.03).get(0x1A)).isCloseTo(0.1, within(1e-6));
    }

    /** 11.3.12, 11.3.13, and the frame rate of 11.3.66. */
    @Test
    void oneByteIsScrubbedInEachFrameAndUpsetsAreCounted() {
        bench.start().wheel.inject("seu");
        bench.ask(WRITE_FILE, hex("17 00000000"));
        assertThat(view(bench.run(2).ask(READ_FILE, hex("17"))).getInt(1)).isBetween(183, 184);
        assertThat(bench.get(0x18)).isEqualTo(1);
    }

    /** 11.3.61 to 11.3.66. */
    @Test
    void theSingleByteSettingsAct() {
        assertThat(bench.start().setEdac(0x5D7, 200).edac(0x5D7)).isEqualTo(32);
        assertThat(bench.setEdac(0x5DB, 1).get(0x12)).isNaN();
        assertThat(bench.setEdac(0x5DD, 1).get(0x4A)).isNaN();
        assertThat(bench.setEdac(0x5DE, 2).run(0.03).edac(0x5DE)).isEqualTo(2);
        bench.ask(WRITE_EDAC, hex("f005"), real(0.5));
        assertThat(bench.mode(CURRENT_MODE, 1).run(0.5).edac(0x5DE)).isEqualTo(1);
        assertThat(bench.edac(0x5DC)).isEqualTo(4);
    }
}
