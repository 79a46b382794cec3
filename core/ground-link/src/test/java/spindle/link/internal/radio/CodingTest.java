package spindle.link.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import ru.r2cloud.jradio.fec.ccsds.UncorrectableException;
import ru.r2cloud.jradio.fox.Code8b10b;

class CodingTest {
    private static final int FRAMES = 40;

    private final Random random = new Random(1);
    private final List<byte[]> data = new ArrayList<>();

    @Test
    void jradioRecoversTheFramesData() throws IOException {
        assertThat(Jradio.frames(stream(0))).containsExactlyElementsOf(data);
    }

    @Test
    void bothDecodersCorrectSixteenBadBytesInEachCodeWord() throws IOException {
        boolean[] bits = stream(16);

        assertThat(Jradio.frames(bits)).containsExactlyElementsOf(data);
        List<Block.Recovered> ours = decode(bits);
        assertThat(ours).extracting(block -> block.data).containsExactlyElementsOf(data);
        assertThat(ours).allMatch(block -> block.corrected == 48);
    }

    @Test
    void neitherTakesSeventeen() throws IOException {
        boolean[] bits = stream(17);

        assertThat(Jradio.frames(bits)).isEmpty();
        assertThat(decode(bits)).isEmpty();
    }

    @Test
    void jradioReadsGolfsHeaderLowByteFirstAndThenThePacketAndTheCrc() throws IOException {
        Air air = new Air(Frame.Mode.SCIENCE, 0);
        byte[] packet = air.offer(Traffic.HEALTH, 300, 1);

        byte[] frame = Jradio.frames(air.frames(2)).get(0);

        assertThat(HexFormat.of().formatHex(frame, 0, 65))
                .isEqualTo(
                        "09" + "01" + "0302" + "07060504" + "02" + "0102" + "04" + "0000" + "ff".repeat(48) + "c1012c");
        assertThat(Arrays.copyOfRange(frame, 65, 365)).isEqualTo(packet);
        assertThat(Arrays.copyOfRange(frame, 365, 665)).containsOnly(0);
        // The residue of CRC-32 over any message that ends with its own CRC, low byte first.
        CRC32 crc = new CRC32();
        crc.update(frame);
        assertThat(crc.getValue()).isEqualTo(0x2144DF1C);
    }

    @Test
    void theRunningDisparityIsAlwaysOneAndGoesOnFromFrameToFrame() {
        Air air = new Air(Frame.Mode.HEALTH, 0);
        IntStream.range(0, 20).forEach(seed -> air.offer(Traffic.EVENT, 1000, seed));
        boolean[] bits = air.frames(FRAMES);

        int disparity = -1;
        for (int frame = 0; frame < FRAMES; frame++) {
            assertThat(Air.number(bits, frame * 7681, 31)).isEqualTo(0x47CD215D);
            int first = frame * 7681 + 31;
            for (int at = first, run = 0; at < first + 7650; at++) {
                disparity += bits[at] ? 1 : -1;
                run = at > first && bits[at] == bits[at - 1] ? run + 1 : 1;
                boolean blockEnds = (at - first) % 10 == 5 || (at - first) % 10 == 9;
                if (run > 5 || (blockEnds && Math.abs(disparity) != 1)) {
                    throw new AssertionError("bit " + at + ": a run of " + run + ", and a disparity of " + disparity);
                }
            }
        }
    }

    @Test
    void exactlyJradiosSymbolsAreValidAndMeanTheSame() {
        for (int symbol = 0; symbol < 1024; symbol++) {
            int theirs;
            try {
                theirs = Code8b10b.decode(symbol) & 0xFF;
            } catch (UncorrectableException e) {
                theirs = -1;
            }
            assertThat(LineCode.decode(symbol)).as("symbol %x", symbol).isEqualTo(theirs);
        }
    }

    @Test
    void wordsOfEveryLengthAreCorrectedUpToSixteenErrorsAndRefusedBeyond() {
        for (int length = 33; length <= 255; length++) {
            int[] sent = random.ints(length, 0, 256).toArray();
            ReedSolomon.protect(sent);
            for (int errors : new int[] {0, 1 + length % 15, 16, 17, 17 + length % 16}) {
                int[] word = sent.clone();
                Arrays.stream(Air.choose(errors, length, random)).forEach(at -> word[at] ^= 1 + random.nextInt(255));

                assertThat(ReedSolomon.correct(word)).isEqualTo(errors <= 16 ? errors : -1);
                assertThat(Arrays.equals(word, sent)).isEqualTo(errors <= 16);
            }
        }
    }

    @Test
    void silenceIsNoBlock() {
        assertThat(Block.read(new int[765], 669)).isEmpty();
    }

    private boolean[] stream(int badBytesAWord) {
        Bits out = new Bits();
        LineCode code = new LineCode();
        for (int i = 0; i < FRAMES; i++) {
            byte[] bytes = new byte[669];
            random.nextBytes(bytes);
            data.add(bytes);
            out.add(Frame.SYNC, 31);
            Block.write(bytes, code, out);
        }
        out.idle(64);
        boolean[] bits = Air.unpack(out.take(Integer.MAX_VALUE));
        for (int word = 0; word < 3 * FRAMES; word++) {
            for (int place : Air.choose(badBytesAWord, 255, random)) {
                Air.spoil(bits, word / 3 * 7681 + 31 + 10 * (3 * place + word % 3), random);
            }
        }
        return bits;
    }

    private static List<Block.Recovered> decode(boolean[] bits) {
        List<Block.Recovered> found = new ArrayList<>();
        SyncSearch search = new SyncSearch(Frame.SYNC, 765);
        for (boolean bit : bits) {
            if (search.take(bit)) {
                Block.read(search.symbols(), 669).ifPresent(found::add);
            }
        }
        return found;
    }
}
