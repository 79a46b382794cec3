package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spindle.emulator.internal.Bench.DIAGNOSTIC;
import static spindle.emulator.internal.Bench.INIT;
import static spindle.emulator.internal.Bench.READ_FILE;
import static spindle.emulator.internal.Bench.SPEED_MODE;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.le;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An RW4's diagnostics, watchdog and autonomous restart, and what 3A electronics change. */
class Rw4ResetTest {
    private static final int HALT = 0x5E0;
    private static final int RESET_ENABLE = 0x5E1;
    private static final int RESTART_MASK = 0x5E2;

    private final Bench bench = Bench.rw4();

    /** ICD 11.9 and table 17. */
    @Test
    void diagnosticTakesAListOfChannelsUpTo0x1E() {
        assertThat(bench.ask(DIAGNOSTIC, hex("01 00 04"))).isEqualTo(hex("01 01000000  00 00000000  04 00000000"));
        for (int channel = 0; channel <= 0x1E; channel++) {
            assertThat(bench.ask(DIAGNOSTIC, le(channel, 1)))
                    .startsWith(channel)
                    .hasSize(5);
        }
        bench.assertNack(DIAGNOSTIC, hex("00 1f"));
    }

    /** ICD table 17, 12.4.52 and 13.3. */
    @ParameterizedTest
    @CsvSource({
        "power, 0, false", "pin, 1, true", "lockup, 2, true", "watchdog, 3, true",
        "memory, 4, false", "command, 5, false", "hardfault, 6, true", "clock, 7, true"
    })
    void aResetRestartsTheApplicationOnlyIfItMayAndItsBitIsSet(String cause, int reason, boolean restartable) {
        bench.start().setEdac(RESTART_MASK, ~(1 << reason)).wheel.inject("reset", cause);
        bench.assertInBootloader();
        assertThat(bench.diagnostic(0x00)).isEqualTo(reason);
        assertThat(bench.diagnostic(0x01)).isEqualTo(reason == 0 ? 1 : 2);
        assertThat(bench.start().setEdac(RESTART_MASK, 1 << reason).diagnostic(0x1E))
                .isEqualTo(1 << reason);
        bench.wheel.inject("reset", cause);
        assertThat(bench.replies(READ_FILE, hex("00")).get(0)).startsWith(0x11, 0x61, restartable ? 0xA7 : 0x87);
    }

    /** ICD 12.4.53 and 13.3. */
    @Test
    void anAutonomousRestartKeepsTheModeAndDrivesAgainAfter50To60Ms() {
        bench.start().setEdac(RESTART_MASK, 0x40).mode(SPEED_MODE, 100).run(3);
        bench.wheel.inject("reset", "hardfault");
        assertThat(bench.run(0.045).get(0x1A)).isZero();
        assertThat(bench.run(0.015).get(0x1A)).isPositive();
        assertThat(bench.ask(READ_FILE, hex("00"))).isEqualTo(hex("00 03 0000c842"));
        assertThat(bench.run(1).speed()).isCloseTo(100, within(0.05));
    }

    /** ICD 12.4.50 and 12.4.51. */
    @Test
    void haltEndsInAWatchdogResetOrWithoutTheWatchdogInSilence() {
        bench.start().setEdac(RESET_ENABLE, 1).setEdac(HALT, 1).run(0.02);
        assertThat(bench.diagnostic(0x00)).isEqualTo(3);
        bench.start().setEdac(RESET_ENABLE, 0).setEdac(HALT, 1).run(60);
        assertThat(bench.answers()).isFalse();
        bench.wheel.setPowered(false);
        bench.wheel.setPowered(true);
        assertThat(bench.answers()).isTrue();
    }

    /** ICD table 22. */
    @ParameterizedTest
    @CsvSource({"data, 2", "program, 4"})
    void onlyAnEnabledMultiBitErrorResets(String ram, int bit) {
        bench.start().setEdac(RESET_ENABLE, 7 - bit).wheel.inject("seu", "2", ram);
        bench.setEdac(RESET_ENABLE, bit).wheel.inject("seu", "1", ram);
        assertThat(bench.diagnostic(0x01)).isEqualTo(1);
        bench.wheel.inject("seu", "2", ram);
        assertThat(bench.diagnostic(0x00)).isEqualTo(4);
    }

    /** ICD 12.3. */
    @Test
    void errorCountersClearOnlyAtPowerOnButAtEveryResetSince3A() {
        Bench newer = Bench.rw4With3a();
        for (Bench each : List.of(bench, newer)) {
            each.exchange(hex("c0 61 c0"));
            each.ask(INIT);
        }
        assertThat(bench.diagnostic(0x08)).isEqualTo(1);
        assertThat(newer.diagnostic(0x08)).isZero();
        bench.wheel.inject("reset", "power");
        assertThat(bench.diagnostic(0x08)).isZero();
    }

    /** ICD 7.6 and 7.7. */
    @Test
    void theSupplyHasAnUndervoltageLockoutWithHysteresisAndAnOvervoltageLimit() {
        List<Boolean> answered = new ArrayList<>();
        for (String volts : List.of("15", "14", "20", "21", "52", "53", "28")) {
            bench.wheel.inject("supply", volts);
            answered.add(bench.answers());
        }
        assertThat(answered).containsExactly(true, false, false, true, true, false, true);
    }

    /** ICD 1.4. */
    @Test
    void electronics3aTradeTheResetChannelsForUptimeAndMessageCounts() {
        Bench newer = Bench.rw4With3a().run(2);
        assertThat(newer.ask(DIAGNOSTIC, hex("21 23 24 28 29 1f")))
                .isEqualTo(hex("21 c8000000  23 01000000  24 00000000  28 00000000  29 00000000  1f 00000000"));
        for (int gone : new int[] {0x00, 0x01, 0x15, 0x1C, 0x1D, 0x1E}) {
            newer.assertNack(DIAGNOSTIC, le(gone, 1));
        }
    }

    /** ICD 1.4. */
    @Test
    void electronics3aHaveNewFilesAndLockupButNoRestart() {
        Bench newer = Bench.rw4With3a().start();
        assertThat(newer.get(0x09)).isCloseTo(6, within(0.1));
        assertThat(newer.get(0x11)).isCloseTo(20, within(0.1));
        assertThat(newer.get(0x1D)).isZero();
        assertThat(bench.start().setEdac(0x5E4, 1).run(0.02).get(0x09)).isZero();
        newer.setEdac(RESTART_MASK, 0xFF).setEdac(0x5E4, 1).run(0.02).assertInBootloader();
    }
}
