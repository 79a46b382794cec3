package spindle.app.internal.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import spindle.app.internal.platform.CanMessages.Kind;
import spindle.board.CanFrame;

class CanMessagesTest {
    @Test
    void theIdentifiersAreAsDrawn() {
        assertThat(CanMessages.frames(Kind.TELEMETRY, 0x10, 5, HexFormat.of().parseHex("000102030405060708")))
                .map(CanFrame::toString)
                .containsExactly("1E100500#0001020304050607", "1E108501#08");
    }

    @Test
    void noMessageIsMadeOfPartsOfTwoWhateverIsLostOrRepeated() {
        Random random = new Random(8);
        CanMessages messages = new CanMessages();
        List<byte[]> whole = new ArrayList<>();
        for (int count = 0; count < 2000; count++) {
            byte[] message = new byte[20];
            Arrays.fill(message, (byte) count);
            for (CanFrame frame : CanMessages.frames(Kind.TELEMETRY, 1, count, message)) {
                for (int copies = new int[] {0, 1, 1, 1, 2}[random.nextInt(5)]; copies > 0; copies--) {
                    messages.accept(frame, (kind, source, bytes) -> whole.add(bytes));
                }
            }
        }
        // Each of the three frames comes with a chance of 0.8.
        assertThat(whole)
                .hasSizeBetween(950, 1100)
                .allSatisfy(bytes -> assertThat(bytes).hasSize(20).containsOnly(bytes[0]));
        assertThat(messages.torn()).isPositive();
    }
}
