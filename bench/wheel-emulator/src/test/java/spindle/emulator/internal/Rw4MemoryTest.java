package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.emulator.internal.Bench.CRC;
import static spindle.emulator.internal.Bench.DIAGNOSTIC;
import static spindle.emulator.internal.Bench.INIT;
import static spindle.emulator.internal.Bench.MS;
import static spindle.emulator.internal.Bench.PEEK;
import static spindle.emulator.internal.Bench.POKE;
import static spindle.emulator.internal.Bench.SPEED_FILE;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.join;
import static spindle.emulator.internal.Frames.le;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RW4 ICD 11.6 to 11.10 and 12.2. */
class Rw4MemoryTest {
    private static final long DATA_RAM = 0x1000_0000;
    private static final long BOOT_FRAM = 0x2000_0000;
    private static final long USER_FRAM = 0x2004_0000;

    private final Bench bench = Bench.rw4();

    /** 11.7 and 11.8. */
    @ParameterizedTest
    @ValueSource(longs = {0x1_8000, DATA_RAM, USER_FRAM, 0x4002_0000})
    void whatIsPokedIsPeekedInBothFormats(long at) {
        bench.poke(at, hex("01 02 03 04"));
        assertThat(bench.ask(PEEK, le(at, 4), hex("04"))).isEqualTo(join(le(at, 4), hex("01 02 03 04")));
        assertThat(bench.peek(at + 2, 2)).isEqualTo(hex("03 04"));
        assertThat(bench.ask(PEEK, le(at, 4), hex("00"))).hasSize(4 + 256);
    }

    /** 11.7 and 11.8. */
    @ParameterizedTest
    @CsvSource({"1, 2", "0, 3", "2, 4", "0, 6"})
    void onlyFramTakesUnalignedAccess(int offset, int count) {
        bench.assertNack(PEEK, le(DATA_RAM + offset, 4), le(count, 1));
        bench.assertNack(POKE, le(DATA_RAM + offset, 4), new byte[count]);
        assertThat(bench.peek(USER_FRAM + offset, count)).hasSize(count);
    }

    /** 11.7, 11.8 and 11.10. */
    @Test
    void noAccessCrossesFromOneFramToTheOther() {
        bench.assertNack(PEEK, le(USER_FRAM - 1, 4), hex("02"));
        bench.assertNack(POKE, le(USER_FRAM - 1, 4), hex("01 02"));
        bench.assertNack(CRC, le(USER_FRAM - 1, 4), le(USER_FRAM, 4));
    }

    /** 11.6, 11.8, 12.2.1, 12.2.3, and channel 0x06 of table 17. */
    @Test
    void bootloaderFramIsLockedAndIsCopiedToProgramRamAtReset() {
        byte[] before = bench.peek(BOOT_FRAM, 8);
        bench.ask(INIT, le(0xDEAD_BEEFL, 4));
        bench.poke(BOOT_FRAM, new byte[8]);
        bench.poke(0, new byte[8]);
        bench.ask(INIT);
        assertThat(bench.peek(BOOT_FRAM, 8)).isEqualTo(before).isEqualTo(bench.peek(0, 8));
        assertThat(bench.ask(DIAGNOSTIC, hex("06"))).isEqualTo(hex("06 cc 40 00 00"));
    }

    /** 12.2.2 and 12.2.4. */
    @Test
    void dataRamOutlivesAResetAndUserFramAPowerCycle() {
        bench.poke(DATA_RAM, hex("5a"));
        bench.poke(USER_FRAM, hex("5b"));
        bench.ask(INIT);
        assertThat(bench.peek(DATA_RAM, 1)).isEqualTo(hex("5a"));
        bench.wheel.inject("reset", "power");
        assertThat(bench.peek(DATA_RAM, 1)).isEqualTo(hex("00"));
        assertThat(bench.peek(USER_FRAM, 1)).isEqualTo(hex("5b"));
    }

    /** 11.10. */
    @Test
    void crcCoversBothEndsOfItsRange() {
        bench.poke(USER_FRAM + 1, hex("31 32 33 34 35 36 37 38 39"));
        assertThat(bench.ask(CRC, hex("01000420 09000420"))).isEqualTo(hex("01000420 09000420 916f"));
    }

    /** 11.10 and 12.4.42. */
    @Test
    void aCrcOfAWholeFramTakes340MsAndOverflowsTheControlFrames() {
        long before = bench.start().link.nanos();
        bench.ask(CRC, le(USER_FRAM, 4), le(0x2007_FFFF, 4));
        assertThat(bench.link.nanos() - before).isBetween(340 * MS, 344 * MS);
        assertThat(bench.edac(0x5D0)).isBetween(33, 34);
    }

    /** 11.7, 11.8, 11.10 and 13.2. */
    @ParameterizedTest
    @CsvSource({"3, febafeca 01", "2, 00000200 04", "2, fc7f0010 08", "6, 00000820 01000820"})
    void unimplementedMemoryHardFaultsWithNoReply(int code, String data) {
        assertThat(bench.start().replies(code, hex(data))).isEmpty();
        bench.assertInBootloader();
        assertThat(bench.ask(DIAGNOSTIC, hex("00 01"))).isEqualTo(hex("00 06000000  01 02000000"));
    }

    /** 11.6 and table 16. */
    @Test
    void anImageWithNoStartAddressIsOnlyLoadedAndALaterInitBranchesToIt() {
        bench.poke(USER_FRAM, le(0x1_8000, 4), le(4, 4), le(0, 4), hex("aa bb cc dd"));
        bench.ask(INIT, le(USER_FRAM, 4));
        bench.assertInBootloader();
        assertThat(bench.peek(0x1_8000, 4)).isEqualTo(hex("aa bb cc dd"));
        bench.ask(INIT, le(0x1_8000, 4));
        assertThat(bench.get(SPEED_FILE)).isZero();
    }

    /** 11.6. */
    @ParameterizedTest
    @CsvSource({"0x1, 0", "0x18000, 6"})
    void aBranchIntoRamFaultsUnlessAProgramIsThere(long address, int resetReason) {
        bench.ask(INIT, le(address, 4));
        bench.assertInBootloader();
        assertThat(bench.diagnostic(0x00)).isEqualTo(resetReason);
    }

    /** 12.2.5. */
    @Test
    void anImageWhoseTargetIsOutsideRamFaults() {
        bench.poke(0x2005_0000, le(0x3000_0000, 4));
        bench.start().assertInBootloader();
        assertThat(bench.diagnostic(0x00)).isEqualTo(6);
    }

    /** 12.2.7, and channels 0x02 and 0x03 of table 17. */
    @ParameterizedTest
    @CsvSource({"0x10007FFC, 2", "0x1FFFC, 3"})
    void aTrapWordCorrectsOneBitAndOnlyCountsTwo(long trap, int channel) {
        bench.poke(trap, hex("10"));
        assertThat(bench.peek(trap, 1)).isEqualTo(hex("00"));
        assertThat(bench.diagnostic(channel)).isEqualTo(0x0000_0001);
        bench.poke(trap, hex("11"));
        assertThat(bench.diagnostic(channel)).isEqualTo(0x0001_0001);
    }
}
