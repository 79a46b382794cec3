package spindle.ground.internal.yamcs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import spindle.ground.internal.command.Messages;

class BridgePacketsTest {
    private static final JsonNode DICTIONARY = Messages.read("""
            {"layout": 5, "channels": [
              {"name": "a.b_c", "type": "float64", "unit": "\u00b0C", "description": "<x> & \\"y\\" \\u0001"},
              {"name": "a_b.c", "type": "text", "unit": "", "description": ""}],
             "commands": [
              {"name": "wheel speed", "arguments": [
                {"name": "WHEEL", "type": "choice", "options": ["w1", "w2", "w3", "w4"]}, {"name": "RAD_S", "type": "number"}]},
              {"name": "note", "arguments": [
                {"name": "N", "type": "integer"}, {"name": "KEY", "type": "word"}, {"name": "REST", "type": "text"}]}]}""");

    @Test
    void typedArgumentsBecomeWords() {
        assertThat(BridgePackets.words(packet(0, "0001 c029000000000000"), DICTIONARY))
                .isEqualTo("wheel speed w2 -12.5");
        assertThat(BridgePackets.words(packet(1, "fffffffffffffffe 00016b 0003612062"), DICTIONARY))
                .isEqualTo("note -2 k a b");
    }

    @Test
    void anOutdatedXtceOrAnArgumentThatWouldShiftTheRestIsRefused() {
        JsonNode changed = Messages.read(DICTIONARY.toString().replace("\"w1\",", ""));
        assertThatThrownBy(() -> BridgePackets.words(packet(0, "0001 c029000000000000"), changed))
                .hasMessageContaining("export the XTCE again");
        assertThatThrownBy(() -> BridgePackets.words(packet(0, "0004 c029000000000000"), DICTIONARY))
                .hasMessageContaining("WHEEL");
        assertThatThrownBy(() -> BridgePackets.words(packet(1, "0000000000000000 0003612062 00016b"), DICTIONARY))
                .hasMessageContaining("KEY must be one word");
    }

    @Test
    void anyChangedByteIsRefused() {
        byte[] packet = packet(0, "0001 c029000000000000");
        Random random = new Random(1);
        for (int i = 0; i < packet.length; i++) {
            byte[] changed = packet.clone();
            changed[i] ^= (byte) (1 + random.nextInt(255));
            assertThatThrownBy(() -> BridgePackets.words(changed, DICTIONARY)).hasMessageContaining("checksum");
        }
    }

    @Test
    void randomArgumentsGiveTheRightNumberOfWordsOrARefusal() {
        Random random = new Random(2);
        int taken = 0;
        for (int i = 0; i < 20_000; i++) {
            int command = random.nextInt(2);
            String hex = Stream.generate(() ->
                            List.of("00", "00", "00", "01", "20", "61", "ff").get(random.nextInt(7)))
                    .limit(random.nextInt(17))
                    .collect(Collectors.joining());
            try {
                assertThat(BridgePackets.words(packet(command, hex), DICTIONARY))
                        .matches("(?s)wheel speed w[1-4] \\S+|note -?\\d+ \\S+ .+");
                taken++;
            } catch (IllegalArgumentException refused) {
                assertThat(refused).hasMessageMatching("(wheel speed|note): the packet.*|\\w+ must be one word.*");
            }
        }
        assertThat(taken).isPositive();
    }

    @Test
    void theXtceKeepsTextAsTextAndNamesApart() throws Exception {
        Document xtce = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Xtce.of(DICTIONARY).getBytes(US_ASCII)));
        var path = XPathFactory.newInstance().newXPath();
        assertThat(path.evaluate("//Parameter[@name='a_b_c']/@shortDescription", xtce))
                .isEqualTo("<x> & \"y\"  ");
        assertThat(path.evaluate("//FloatParameterType//Unit", xtce)).isEqualTo("\u00b0C");
        assertThat(path.evaluate("//Parameter[@name='a_b_c_2']//@alias", xtce)).isEqualTo("a_b.c");
    }

    private static byte[] packet(int command, String arguments) {
        String signature = HexFormat.of().toHexDigits((int)
                BridgePackets.signature(DICTIONARY.path("commands").get(command)));
        byte[] packet = HexFormat.of().parseHex("1864c00000000000" + signature + arguments.replace(" ", ""));
        packet[5] = (byte) (packet.length - 7);
        byte sum = -1;
        for (byte each : packet) {
            sum ^= each;
        }
        packet[7] = sum;
        return packet;
    }
}
