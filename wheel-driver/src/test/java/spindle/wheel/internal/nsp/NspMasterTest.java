package spindle.wheel.internal.nsp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static spindle.wheel.ScriptedLink.frame;

import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import spindle.wheel.ScriptedLink;
import spindle.wheel.internal.nsp.NspMaster.Outcome;

/** The frames for address 0x20 are those of a real RW4-12, as logged in Rivercraft911/rxnReflect. */
class NspMasterTest {
    private static final String TEXT = "Sinclair Interplanetary Bootloader 1.0.159 RW4-12 Reaction Wheel";
    private static final String TEXT_HEX = HexFormat.of().formatHex(TEXT.getBytes(US_ASCII));
    private static final String PING_REPLY = "c01120a0" + TEXT_HEX + "a335c0";
    private static final String DAMAGED =
            "c01120a0" + TEXT_HEX.substring(0, TEXT_HEX.length() - 4) + "e5172b6b561657adcb0b52130993a9139353ae3b77f0";

    private final ScriptedLink link = new ScriptedLink();
    private final NspMaster master = new NspMaster(new SerialTransport(link), 0x11, 20_000_000);

    @Test
    void theCrcHasItsCheckValue() {
        assertThat(Crc16.of("123456789".getBytes(US_ASCII), 0, 9)).isEqualTo(0x6F91);
    }

    @Test
    void aRealWheelsFramesAreProducedAndAccepted() throws IOException {
        link.answer(PING_REPLY).answer("c0 11 20 88 00 00 00 00 00 00 70 12 c0");
        master.command(0x20, Code.PING);
        assertThat(master.exchange(NspMaster.PING_TEXT, 1)).isEqualTo(Outcome.ACK);
        assertThat(new String(master.reply().dataFrom(0), US_ASCII)).isEqualTo(TEXT);
        master.command(0x20, Code.WRITE_FILE).u8(0).u8(0).f32(0);
        assertThat(master.exchange(6, 1)).isEqualTo(Outcome.NACK);
        assertThat(link.sent).containsExactly("c02011804932c0", "c0201188000000000000173bc0");
    }

    @Test
    void aRealDamagedReplyIsRejectedAndTheRetryIsHeard() throws IOException {
        link.answer(DAMAGED).answer(PING_REPLY);
        master.command(0x20, Code.PING);
        assertThat(master.exchange(NspMaster.PING_TEXT, 2)).isEqualTo(Outcome.ACK);
        assertThat(new String(master.reply().dataFrom(0), US_ASCII)).isEqualTo(TEXT);
        assertThat(link.sent).hasSize(2);
        assertThat(master.transport().damaged()).isEqualTo(1);
    }

    @Test
    void framingBytesInTheDataAreEscapedBothWays() throws IOException {
        link.mostPerRead = 1;
        link.answer(frame("11 61 a8 33 c0 db dc dd"));
        master.command(0x61, Code.WRITE_FILE).u8(0x33).u32(0xDDDCDBC0);
        assertThat(master.exchange(5, 1)).isEqualTo(Outcome.ACK);
        assertThat(link.sent.get(0)).startsWith("c061118833dbdcdbdddcdd");
        assertThat(master.reply().u32At(1)).isEqualTo(0xDDDCDBC0);
    }

    @Test
    void echoesAndRepliesForOthersAreNotTheAnswer() throws IOException {
        link.answer(frame("61 11 87 15")
                + frame("12 61 a7 15 01000000")
                + frame("11 62 a7 15 02000000")
                + frame("11 61 e7 15 03000000")
                + frame("11 61 a7 16 04000000")
                + frame("11 61 a7 15 0500")
                + "00ff17"
                + frame("11 61 a7 15 06000000"));
        master.command(0x61, Code.READ_FILE).u8(0x15);
        assertThat(master.exchange(5, 1)).isEqualTo(Outcome.ACK);
        assertThat(master.reply().u32At(1)).isEqualTo(6);
    }

    @Test
    void silenceCostsTheTimeOnTheWireAndTheMarginForEachAttempt() throws IOException {
        master.command(0x61, Code.READ_FILE).u8(0x15);
        assertThat(master.exchange(5, 3)).isEqualTo(Outcome.SILENT);
        assertThat(link.sent).hasSize(3);
        assertThat(link.now / 3e6).isBetween(20 + 20 * 10 / 115.2, 23.0);
    }

    @Test
    void noReplyHoweverLateIsTakenForTheAnswerToALaterCommand() throws IOException {
        Random random = new Random(7);
        int[] current = {0};
        link.otherwise = frame -> {
            byte[] command = ScriptedLink.message(frame);
            int luck = random.nextInt(10);
            String data = command.length > 3 ? HexFormat.of().toHexDigits(command[3]) : "";
            String serial = HexFormat.of().toHexDigits(Integer.reverseBytes(current[0]));
            if (luck > 0) {
                link.deliver(
                        luck == 1 ? random.nextInt(300) : 1,
                        frame("1161" + HexFormat.of().toHexDigits((byte) (command[2] | 0x20)) + data + serial));
            }
        };
        int answered = 0;
        for (current[0] = 0; current[0] < 20_000; current[0]++) {
            master.command(0x61, random.nextBoolean() ? Code.READ_FILE : Code.DIAGNOSTIC)
                    .u8(2);
            if (master.exchange(5, 1 + random.nextInt(2)) == Outcome.ACK) {
                assertThat(master.reply().u32At(1)).isEqualTo(current[0]);
                answered++;
            }
        }
        assertThat(answered).isBetween(8_000, 19_000);
    }

    @Test
    void afterArbitraryBytesInArbitraryPiecesTheNextSoundFrameIsFound() throws IOException {
        Random random = new Random(3);
        for (int round = 0; round < 500; round++) {
            byte[] noise = new byte[random.nextInt(3000)];
            random.nextBytes(noise);
            for (int i = 0; i < noise.length; i++) {
                // Some schedule have no frame ends, which overfills the decoder; others are rich in framing bytes.
                if (round % 3 == 0 && noise[i] == (byte) 0xC0) {
                    noise[i] = 0;
                } else if (round % 3 == 1 && random.nextInt(4) == 0) {
                    noise[i] = ScriptedLink.bytes("c0dbdcdd")[random.nextInt(4)];
                }
            }
            link.mostPerRead = 1 + random.nextInt(300);
            link.answer(
                    HexFormat.of().formatHex(noise) + frame("11 61" + (round % 2 == 0 ? "a7" : "e7") + "15 2a000000"));
            master.command(0x61, Code.READ_FILE).u8(0x15);
            assertThat(master.exchange(5, 1)).isEqualTo(Outcome.ACK);
            assertThat(master.reply().u32At(1)).isEqualTo(42);
        }
    }

    @Test
    void theCrcsOfPiecesJoinToThatOfTheWhole() {
        byte[] digits = "123456789".getBytes(UTF_8);
        assertThat(Crc16.joined(Crc16.of(digits, 0, 4), Crc16.of(digits, 4, 5), 5))
                .isEqualTo(0x6F91);
    }
}
