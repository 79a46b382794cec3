package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.emulator.internal.Bench.GATHER_EDAC;
import static spindle.emulator.internal.Bench.PEEK;
import static spindle.emulator.internal.Bench.READ_EDAC;
import static spindle.emulator.internal.Bench.READ_FILE;
import static spindle.emulator.internal.Bench.WRITE_EDAC;
import static spindle.emulator.internal.Bench.WRITE_FILE;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.le;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The commands on EDAC memory, and stored parameters. 100.0 is 0x42C80000 and -2.0 is 0xC0000000 in IEEE 754. */
class EdacTest {
    /** RW4 ICD 11.11 and 11.12, RW3 ICD 10.12 and 10.13. */
    @ParameterizedTest
    @EnumSource
    void filesComeInTheOrderAskedAndFileZeroCarriesTheMode(EmulatedModel model) {
        Bench bench = Bench.of(model).start();
        byte[] stores = hex("33 0000c842  00 03 000000c0");
        assertThat(bench.ask(WRITE_FILE, stores)).isEqualTo(stores);
        assertThat(bench.ask(READ_FILE, hex("00 33 33"))).isEqualTo(hex("00 03 000000c0  33 0000c842  33 0000c842"));
        assertThat(bench.edac(0x5C3)).isEqualTo(3);
    }

    /** RW4 ICD 11.12, RW3 ICD 10.13. */
    @ParameterizedTest
    @EnumSource
    void aMalformedWriteFileChangesNothing(EmulatedModel model) {
        Bench bench = Bench.of(model).start().set(0x33, 50);
        bench.assertNack(WRITE_FILE, hex("33 0000c842  35 00"));
        assertThat(bench.get(0x33)).isEqualTo(50);
    }

    /** RW4 ICD 11.13 to 11.15, RW3 ICD 10.14 to 10.16. */
    @ParameterizedTest
    @EnumSource
    void edacCommandsReachTheSameBytesAsFiles(EmulatedModel model) {
        Bench bench = Bench.of(model).start();
        assertThat(bench.ask(WRITE_EDAC, hex("cc00 0000c842"))).isEqualTo(hex("cc00 0000c842"));
        assertThat(bench.get(0x33)).isEqualTo(100);
        assertThat(bench.ask(READ_EDAC, hex("ce00 02"))).isEqualTo(hex("ce00 c842"));
        assertThat(bench.ask(READ_EDAC, hex("ce00 0200"))).isEqualTo(hex("ce00 c842"));
        assertThat(bench.ask(READ_EDAC, hex("0005 00"))).hasSize(2 + 256);
        assertThat(bench.ask(GATHER_EDAC, hex("c305 0100  cc00 0400")))
                .isEqualTo(hex("c305 0100 00  cc00 0400 0000c842"));
    }

    /** RW4 ICD 10.1 and 10.2. */
    @Test
    void anRw4NacksWhatWouldNotFitOneMessage() {
        Bench bench = Bench.rw4().start();
        assertThat(bench.ask(READ_EDAC, le(0, 2), le(1026, 2))).hasSize(1028);
        bench.assertNack(READ_EDAC, le(0, 2), le(1027, 2));
        bench.assertNack(READ_FILE, new byte[1028 / 6 + 1]);
        bench.assertNack(PEEK, le(0x2004_0000, 4), le(1025, 2));
    }

    /** RW3 ICD 9.1 and 9.6. */
    @Test
    void anRw3SplitsALongReplyAndMarksOnlyTheLastMessageFinal() {
        List<byte[]> replies = Bench.rw3().start().replies(READ_EDAC, le(0, 2), le(1536, 2));
        assertThat(replies).hasSize(2);
        assertThat(replies.get(0)).startsWith(hex("11 33 29 0000")).hasSize(3 + 1028);
        assertThat(replies.get(1)).startsWith(hex("11 33 a9 0204")).hasSize(3 + 2 + 1536 - 1026);
    }

    /** RW4 ICD 12.5.10 and 12.5.11, RW3 ICD 11.4.13 and 11.4.14. */
    @ParameterizedTest
    @EnumSource
    void parametersOutliveAPowerCycleOnlyOnceStoredAndUntilErased(EmulatedModel model) {
        Bench bench = Bench.of(model).start();
        double factory = bench.get(0x33);
        assertThat(bench.set(0x33, 100).mode(0x16, 0.5).run(0.03).restart().get(0x33))
                .isEqualTo(factory);
        assertThat(bench.set(0x33, 100).mode(0x16, 1).run(0.03).ask(READ_FILE, hex("00")))
                .isEqualTo(hex("00 16 00000000"));
        bench.wheel.setPowered(false);
        bench.wheel.setPowered(true);
        assertThat(bench.start().ask(READ_FILE, hex("00 33"))).isEqualTo(hex("00 00 00000000  33 0000c842"));
        assertThat(bench.mode(0x17, 1).run(0.03).ask(READ_FILE, hex("00 33")))
                .isEqualTo(hex("00 17 00000000  33 0000c842"));
        assertThat(bench.restart().get(0x33)).isEqualTo(factory);
    }

    /** RW4 ICD 12.5.10. */
    @Test
    void theFactorysStoreFailsSilentlyOnALockedRw4() {
        Bench bench = Bench.rw4().start();
        double factory = bench.get(0x33);
        assertThat(bench.set(0x33, 100).mode(0x16, 2).run(0.03).get(0)).isZero();
        assertThat(bench.restart().get(0x33)).isEqualTo(factory);
    }
}
