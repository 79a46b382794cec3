package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Version 1 of each message of a binary transfer, as the formats page gives it. */
class FileFormsTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final CommandKey KEY = CommandKey.of(new byte[32]);

    @Test
    void aChunkIsSignedAsTheFormatSaysAndAnyChangedByteRefusesIt() {
        byte[] sample = HEX.parseHex("460701020304000003e861626323813d7bbd3f8ea04e9aa24f");
        FileChunk chunk = new FileChunk(7, 0x01020304, 1000, ByteBuffer.wrap("abc".getBytes(UTF_8)));
        assertThat(chunk.sign("sat1", KEY)).isEqualTo(sample);
        assertThat(FileChunk.open(sample, "sat1", KEY)).contains(chunk);
        assertThat(FileChunk.open(sample, "sat2", KEY)).isEmpty();
        for (int i = 0; i < sample.length; i++) {
            byte[] changed = sample.clone();
            changed[i] ^= 1;
            assertThat(FileChunk.open(changed, "sat1", KEY)).isEmpty();
        }
    }

    @Test
    void aReceiptAndAPieceReadAsTheFormatSays() {
        FileReceipt receipt = FileReceipt.read(HEX.parseHex("010701020304000003e8000007d000000bb8"))
                .orElseThrow();
        assertThat(receipt).isEqualTo(new FileReceipt(7, 0x01020304, 1000, List.of(new FileReceipt.Span(2000, 3000))));
        assertThat(List.of(receipt.covers(0, 1000), receipt.covers(1000, 2000), receipt.covers(2000, 3000)))
                .containsExactly(true, false, true);
        byte[] piece = HEX.parseHex("01000003e8616263ce5e9c83");
        assertThat(FilePiece.read(piece, "a.bin"))
                .contains(new FilePiece(1000, ByteBuffer.wrap("abc".getBytes(UTF_8))));
        assertThat(FilePiece.read(piece, "b.bin")).isEmpty();
    }

    @Test
    void partsInAnyOrderAndWithOverlapsGiveTheFile() {
        Random random = new Random(3);
        byte[] file = new byte[3 * ReorderBuffer.MOST_BYTES];
        random.nextBytes(file);
        ReorderBuffer buffer = new ReorderBuffer(0);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        while (out.size() < file.length) {
            int from = Math.min(file.length - 1, Math.max(0, out.size() + random.nextInt(-9000, 30 * 9000)));
            buffer.add(
                    from,
                    ByteBuffer.wrap(file, from, Math.min(file.length - from, 9000))
                            .slice());
            out.writeBytes(buffer.take());
        }
        assertThat(out.toByteArray()).isEqualTo(file);
    }
}
