package spindle.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlcanLinkTest {
    private static final String SET_UP = "\rC\rS6\rO\r";

    private static final class Line implements SerialLink {
        final StringBuilder sent = new StringBuilder();
        final ArrayDeque<Byte> arriving = new ArrayDeque<>();
        IntSupplier piece = () -> 256;
        boolean unplugged;
        long now;

        void deliver(String text) {
            text.chars().forEach(c -> arriving.add((byte) c));
        }

        @Override
        public String name() {
            return "line";
        }

        @Override
        public int baud() {
            return 1_000_000;
        }

        @Override
        public long nanos() {
            return now;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (unplugged) {
                throw new IOException("unplugged");
            }
            sent.append(new String(bytes, offset, length, StandardCharsets.US_ASCII));
        }

        @Override
        public int read(byte[] into, int offset, int length, long deadlineNanos) {
            int count = Math.min(Math.min(length, piece.getAsInt()), arriving.size());
            for (int i = 0; i < count; i++) {
                into[offset + i] = arriving.remove();
            }
            return count;
        }

        @Override
        public void close() {}
    }

    private final Line line = new Line();
    private final SlcanLink link = new SlcanLink(line, 500_000);
    private final CanFrame frame = new CanFrame();

    private List<String> readAll() throws IOException {
        List<String> frames = new ArrayList<>();
        while (link.read(frame, line.now + 1)) {
            frames.add(frame.toString());
        }
        return frames;
    }

    @Test
    void theAdapterIsSetUpOnceAndTakenOffTheBusAtTheEnd() throws IOException {
        link.write(frame.begin(0x203).u8(0x11).u8(0xAB));
        link.write(frame.begin(0x1ABCDEF0, true));
        link.close();
        assertThat(line.sent.toString()).isEqualTo(SET_UP + "t203211AB\rT1ABCDEF00\rC\r");
    }

    @Test
    void onlySoundDataFramesAreRead() throws IOException {
        line.deliver("\r\007z\rt183211a0\rr1230\rV1013\rt1231\rt8000\rt1239001122334455667788\rTFFFFFFFF0\r");
        line.deliver("t3831FFEA5F\r\nT000001231AA\r");
        assertThat(readAll()).containsExactly("183#11A0", "383#FF", "00000123#AA");
    }

    @Test
    void anAdapterThatComesBackIsSetUpAgain() throws IOException {
        link.write(frame.begin(1));
        line.unplugged = true;
        assertThatThrownBy(() -> link.write(frame)).isInstanceOf(IOException.class);
        line.unplugged = false;
        link.write(frame);
        assertThat(line.sent.toString()).isEqualTo((SET_UP + "t0010\r").repeat(2));
    }

    @Test
    void aRefusalLongAfterTheSetUpBringsAnother() throws IOException {
        line.deliver("\007");
        readAll();
        link.write(frame.begin(1));
        line.now += 1_000_000_000;
        line.deliver("\007");
        readAll();
        link.write(frame.begin(1));
        assertThat(line.sent.toString()).isEqualTo((SET_UP + "t0010\r").repeat(2));
    }

    @Test
    void aFrameIsFoundAfterAnyBytesInAnyPieces() throws IOException {
        Random random = new Random(1);
        line.piece = () -> 1 + random.nextInt(40);
        String likely = "tT\r0000011228F";
        for (int round = 0; round < 2000; round++) {
            int wildness = random.nextInt(4);
            for (int i = random.nextInt(200); i > 0; i--) {
                int value = random.nextInt(4) < wildness
                        ? random.nextInt(256)
                        : likely.charAt(random.nextInt(likely.length()));
                line.arriving.add((byte) value);
            }
            line.deliver("1".repeat(random.nextInt(60)) + "t7FF80011223344556677\r");
            assertThat(readAll()).endsWith("7FF#0011223344556677");
        }
    }

    @Test
    void aFrameTakesItsTimeOnTheBusAndOnTheSerialLine() {
        assertThat(link.frameNanos()).isEqualTo(135 * 2_000 + 22 * 10_000);
        assertThat(CanLink.open("slcan:/no/such@1000000", 500_000).frameNanos()).isEqualTo(link.frameNanos());
    }

    @ParameterizedTest
    @CsvSource({
        "slcan:, 500000, is not a CAN port",
        "can0, 500000, is not a CAN port",
        "socketcan:a-name-too-long-for-linux, 500000, is not a CAN port",
        "socketcan:can0, 0, cannot run at 0 bit/s",
        "slcan:/no/such, 115200, use one of"
    })
    void aPortThatCannotBeRightIsRefusedAtOnce(String port, int bitRate, String message) {
        assertThatThrownBy(() -> CanLink.open(port, bitRate))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
