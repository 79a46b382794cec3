package spindle.wheel.internal.nsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import spindle.wheel.ScriptedLink;

class DecoderPropertiesTest {
    @Test
    void anyMessageIsFoundWholeAfterAnyNoiseHoweverLong() {
        Random random = new Random(1);
        Slip decoder = new Slip();
        NspMessage message = new NspMessage();
        for (int round = 0; round < 300; round++) {
            boolean endless = random.nextBoolean();
            for (int i = random.nextInt(5000); i > 0; i--) {
                int noise = random.nextInt(8) == 0 ? Slip.FESC : random.nextInt(256);
                decoder.accept((byte) (endless && noise == Slip.FEND ? 0 : noise), message);
            }
            byte[] data = new byte[random.nextInt(NspMessage.MAX_DATA + 1)];
            random.nextBytes(data);
            Slip.Progress last = Slip.Progress.NOTHING;
            for (byte next : ScriptedLink.bytes(
                    ScriptedLink.frame("1161a2" + HexFormat.of().formatHex(data)))) {
                last = decoder.accept(next, message);
            }
            assertThat(last).isEqualTo(Slip.Progress.MESSAGE);
            assertThat(message.dataFrom(0)).isEqualTo(data);
        }
    }

    @Test
    void soundFramesOfArbitraryContentNeverUpsetTheMaster() throws IOException {
        Random random = new Random(2);
        for (int round = 0; round < 1000; round++) {
            ScriptedLink link = new ScriptedLink();
            link.mostPerRead = 1 + random.nextInt(40);
            NspMaster master = new NspMaster(new SerialTransport(link), 0x11, 10_000_000);
            Code code = List.of(Code.values()).get(random.nextInt(Code.values().length));
            StringBuilder frames = new StringBuilder();
            for (int i = random.nextInt(6); i > 0; i--) {
                byte[] data = new byte[random.nextInt(random.nextBoolean() ? 8 : 600)];
                random.nextBytes(data);
                String control = HexFormat.of().toHexDigits((byte) (random.nextInt(8) << 5 | code.number()));
                frames.append(
                        ScriptedLink.frame("1161" + control + HexFormat.of().formatHex(data)));
            }
            link.answer(frames.toString()).answer(ScriptedLink.frame("1162a04f4b"));
            master.command(0x61, code).u32(0).u8(0);
            master.exchange(16, 1);
            master.command(0x62, Code.PING);
            assertThat(master.exchange(16, 1)).isEqualTo(NspMaster.Outcome.ACK);
            assertThat(master.reply().dataFrom(0)).containsExactly('O', 'K');
        }
    }
}
