package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.emulator.internal.Bench.INIT;
import static spindle.emulator.internal.Bench.PING;
import static spindle.emulator.internal.Bench.READ_FILE;
import static spindle.emulator.internal.Frames.HOST;
import static spindle.emulator.internal.Frames.crc;
import static spindle.emulator.internal.Frames.frame;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.join;
import static spindle.emulator.internal.Frames.le;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Framing, the control field, PING, INIT and the NACK rule: RW4 ICD 9 to 11.6, RW3 ICD 8.1 to 10.7. */
class MessageLayerTest {
    @Test
    void theCrcOfTheTestFramesHasThePublishedCheckValue() {
        assertThat(crc("123456789".getBytes(StandardCharsets.US_ASCII))).isEqualTo(0x6F91);
    }

    /** The bytes are a real RW4's, in its bootloader. */
    @Test
    void aCapturedIdleCommandGetsTheCapturedNack() {
        assertThat(Bench.of(EmulatedModel.RW4_02, 0x20).exchange(hex("c0 20 11 88 00 00 00 00 00 00 17 3b c0")))
                .isEqualTo(hex("c0 11 20 88 00 00 00 00 00 00 70 12 c0"));
    }

    /** RW4 ICD 11.5, RW3 ICD 10.6. */
    @ParameterizedTest
    @EnumSource
    void pingIgnoresItsDataAndNamesTheMakerAndTheRunningProgram(EmulatedModel model) {
        Bench bench = Bench.of(model);
        assertThat(ping(bench))
                .contains("Sinclair", "Bootloader", model.toString())
                .doesNotContain("Application", "\0");
        String running = ping(bench.start());
        assertThat(running).contains("Application");
        assertThat(running.contains("Bootloader")).isEqualTo(model != EmulatedModel.RW3_006);
    }

    private static String ping(Bench bench) {
        return new String(bench.ask(PING, hex("01 02 03")), StandardCharsets.US_ASCII);
    }

    /** RW4 ICD 10.3 and 10.6, RW3 ICD 9.3 and 9.6. */
    @ParameterizedTest
    @EnumSource
    void aReplySwapsTheAddressesKeepsTheBBitAndIgnoresTheAckBit(EmulatedModel model) {
        Bench bench = Bench.of(model);
        for (int[] pair : new int[][] {{0x81, 0xA1}, {0xC1, 0xE1}, {0xA1, 0xA1}, {0xE1, 0xE1}}) {
            assertThat(bench.exchange(frame(bench.address, 0x2A, pair[0])))
                    .isEqualTo(frame(0x2A, bench.address, pair[1]));
        }
    }

    /** RW4 ICD 10.6 and 10.9, RW3 ICD 9.6 and 9.9. */
    @ParameterizedTest
    @EnumSource
    void withoutThePollBitACommandRunsButNeitherAckNorNackIsSent(EmulatedModel model) {
        Bench bench = Bench.of(model).start();
        assertThat(bench.exchange(frame(bench.address, HOST, 0x08, hex("33 00 00 c8 42"))))
                .isEmpty();
        assertThat(bench.exchange(frame(bench.address, HOST, 0x1F))).isEmpty();
        assertThat(bench.get(0x33)).isEqualTo(100);
    }

    /** RW4 ICD 9.1, RW3 ICD 8.1. */
    @Test
    void fendAndFescAreEscapedBothWays() {
        assertThat(Bench.rw4().exchange(frame(0x61, HOST, 0x85, hex("c0 db dc dd"))))
                .startsWith(hex("c0 11 61 85 db dc db dd dc dd"))
                .endsWith(0xC0);
    }

    /** RW4 ICD 10.9 and table 14, RW3 ICD 9.9 and table 28. */
    @ParameterizedTest
    @EnumSource
    void anUnknownCodeIsNackedWithItsOwnDataAndBBit(EmulatedModel model) {
        Bench bench = Bench.of(model).start();
        bench.assertNack(0x05, hex("01 02"));
        for (int code = 0x0C; code <= 0x1F; code++) {
            bench.assertNack(code, hex("01 02"));
            bench.assertNack(0x40 | code);
        }
    }

    /** RW4 ICD 11.1 and table 14, RW3 ICD 10.1 and table 28. */
    @ParameterizedTest
    @CsvSource({"7, 15", "8, 3300 00c8 42", "9, 5400 04", "10, d605 01", "11, 5400 0400"})
    void onlyTheApplicationTakesFileAndEdacCommands(int code, String data) {
        for (Bench bench : List.of(Bench.rw4(), Bench.rw3())) {
            bench.assertNack(code, hex(data));
            assertThat(bench.start().ask(code, hex(data))).startsWith(hex(data)[0]);
        }
    }

    /** The command formats of RW4 ICD 11.6 to 11.15 and RW3 ICD 10.7 to 10.16; EDAC memory ends at 0x5FF. */
    @ParameterizedTest
    @CsvSource({
        "1, 00", "1, 0000 0520 00", "2, ''", "2, 0000 0010", "2, 0000 0010 0000", "2, 0000 0010 0400 00",
        "3, 0000 0010", "3, 00", "4, ''", "4, ff", "6, 0000 0010", "6, 0400 0010 0000 0010",
        "7, ''", "8, ''", "8, 33 000000", "8, 00 00000000", "9, 5400", "9, 5400 0000",
        "9, ff05 02", "9, 5400 0400 00", "10, 5400", "10, ff05 0102", "11, ''", "11, 5400 04",
        "11, 5400 0400 fe05 0300"
    })
    void dataThatDoesNotFitTheCommandIsNacked(int code, String data) {
        Bench.rw4().start().assertNack(code, hex(data));
        Bench.rw3().start().assertNack(code, hex(data));
    }

    /** RW4 ICD 11.1.1 and 11.6, RW3 ICD 10.1.1 and 10.7. */
    @ParameterizedTest
    @CsvSource({"RW4_02, 00 00 05 20", "RW4_04, 00 00 05 20", "RW3_006, 00 20 00 00"})
    void initStartsTheApplicationOnceAndAnEmptyInitReturnsToTheBootloader(EmulatedModel model, String address) {
        Bench bench = Bench.of(model);
        assertThat(bench.ask(INIT, hex(address))).isEqualTo(hex(address));
        assertThat(bench.ask(READ_FILE, hex("00"))).isEqualTo(hex("00 00 00000000"));
        bench.assertNack(INIT, hex(address));
        assertThat(bench.ask(INIT)).isEmpty();
        bench.assertInBootloader();
    }

    /** RW4 ICD 10.9 and table 17, RW3 ICD 11.2.3 to 11.2.6. */
    @ParameterizedTest
    @CsvSource({"RW4_02, 0x61, 0x07", "RW4_02, 0x51, 0x0E", "RW3_006, 0x33, 0x02", "RW3_006, 0x03, 0x07"})
    void eachKindOfBrokenMessageIsIgnoredAndCountedOnItsPort(EmulatedModel model, int address, int firstChannel) {
        Bench bench = Bench.of(model, address);
        List<byte[]> broken = List.of(
                join(hex("c0"), le(address, 1), hex("11 db 80 00 00 c0")),
                join(hex("c0"), le(address, 1), hex("11 80 00 c0")),
                bench.command(PING, new byte[1029]),
                join(hex("c0"), le(address, 1), hex("11 80 00 00 c0")));
        for (int kind = 0; kind < 4; kind++) {
            for (int times = 0; times <= kind; times++) {
                assertThat(bench.exchange(broken.get(kind))).isEmpty();
            }
        }
        for (int kind = 0; kind < 4; kind++) {
            assertThat(bench.diagnostic(firstChannel + kind)).isEqualTo(kind + 1);
        }
    }

    /** RW3 ICD 11.2.4 and 11.2.6. */
    @Test
    void emptyFramesAndOtherUnitsRuntsAndBadCrcsAreNotCounted() {
        Bench bench = Bench.rw3();
        assertThat(bench.exchange(hex("c0 c0 c0 34 11 c0 34 11 80 00 00 c0"))).isEmpty();
        assertThat(bench.diagnostic(0x03)).isZero();
        assertThat(bench.diagnostic(0x05)).isZero();
    }

    /** RW4 ICD 10.2, RW3 ICD 9.2. */
    @ParameterizedTest
    @CsvSource({"RW4_02, false, 1028", "RW4_02, true, 1028", "RW3_006, false, 516", "RW3_006, true, 1028"})
    void theLongestDataFieldDependsOnTheProgram(EmulatedModel model, boolean started, int longest) {
        Bench bench = started ? Bench.of(model).start() : Bench.of(model);
        bench.assertNack(0x05, new byte[longest]);
        assertThat(bench.replies(0x05, new byte[longest + 1])).isEmpty();
    }
}
