package spindle.telemetry.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class DictionaryTest {
    private final List<Event> events = new ArrayList<>();
    private long millis = 12_000;
    private final Dictionary dictionary = new Dictionary(() -> new Stamp(3, millis), events::add);

    @Test
    void aSampleIsJsonWithNullWhereInvalid() {
        declareOneOfEach();
        assertThat(Json.text(JsonForms.of(dictionary.sample(null)))).isEqualTo("""
                {"epoch":3,"seconds":12.0,"utc":null,"values":\
                {"a":1.5,"b":null,"c":7,"d":true,"e":"ok","f":null}}""");
    }

    @Test
    void aSamplePacketHasTheDrawnLayout() {
        declareOneOfEach();
        byte[] packet =
                new SpacePackets().encode(SpacePackets.Kind.HEALTH, dictionary.sample(Instant.ofEpochMilli(258)));
        // The layout is from Python's zlib.crc32.
        String expected = "0801 c000 0037 01 00000003 0000000000002ee0 804cfda4 0000000000000102"
                + " 3ff8000000000000 7ff8000000000000 0000000000000007 01 00026f6b 0000";
        assertThat(HexFormat.of().formatHex(packet)).isEqualTo(expected.replace(" ", ""));
    }

    @Test
    void anEventPacketHasTheDrawnLayoutAndItsCountWrapsAtFourteenBits() {
        dictionary.event("x", Severity.ERROR, "", "n").raise(1);
        SpacePackets packets = new SpacePackets();
        for (int i = 0; i < 16_383; i++) {
            packets.encode(events.get(0), 258);
        }
        String expected = "0803 ffff 0021 01 00000003 0000000000002ee0 02 000178 00077b226e223a317d 0000000000000102";
        assertThat(HexFormat.of().formatHex(packets.encode(events.get(0), 258))).isEqualTo(expected.replace(" ", ""));
        assertThat(HexFormat.of().formatHex(packets.encode(events.get(0), 258))).startsWith("0803c000");
    }

    @Test
    void textInAnEventStaysText() {
        dictionary.event("note", Severity.INFO, "", "text", "value").raise("a\"b\n", Double.NaN);
        assertThat(Json.text(JsonForms.of(events.get(0)))).isEqualTo("""
                {"epoch":3,"seconds":12.0,"severity":"INFO","name":"note",\
                "data":{"text":"a\\"b\\n","value":null}}""");
    }

    @Test
    void aStormOfOneEventIsThrottledAndCountedWhileOthersPass() {
        EventType storm = dictionary.event("storm", Severity.WARNING, "");
        for (int i = 0; i < 100; i++) {
            storm.raise();
        }
        dictionary.event("other", Severity.INFO, "").raise();
        assertThat(events).hasSize(21);
        millis += 1000;
        storm.raise();
        assertThat(events.get(21).data()).containsEntry("suppressed", 80L);
    }

    @Test
    void aNameIsDeclaredOnce() {
        dictionary.count("a", "", () -> 1);
        assertThatIllegalArgumentException().isThrownBy(() -> dictionary.flag("a", "", () -> true));
    }

    private void declareOneOfEach() {
        dictionary.real("a", "V", "", () -> 1.5);
        dictionary.real("b", "V", "", () -> Double.POSITIVE_INFINITY);
        dictionary.count("c", "", () -> 7);
        dictionary.flag("d", "", () -> true);
        dictionary.text("e", "", () -> "ok");
        dictionary.text("f", "", () -> null);
    }
}
