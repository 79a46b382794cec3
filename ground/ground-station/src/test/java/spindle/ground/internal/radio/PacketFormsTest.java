package spindle.ground.internal.radio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.ground.internal.command.Messages;
import spindle.link.internal.radio.Traffic;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Group;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.SpacePackets;
import spindle.telemetry.internal.Stamp;
import spindle.telemetry.internal.StoredRecords;

class PacketFormsTest {
    @TempDir
    Path folder;

    private final Dictionary dictionary = new Dictionary(() -> new Stamp(3, 12_345), event -> {});
    private final SpacePackets packets = new SpacePackets();
    private final Pattern some = Pattern.compile("a\\..*");

    @BeforeEach
    void declare() {
        dictionary.real("a.real", "V", "", () -> -0.1);
        dictionary.count("b.count", "", () -> Long.MIN_VALUE + 1);
        dictionary.real("b.invalid", "", "", () -> Double.NaN);
        dictionary.flag("b.flag", "", () -> true);
        dictionary.text("a.text", "", () -> "\"é\"");
        dictionary.text("b.none", "", () -> null);
        dictionary.group(new Group("experiment", SpacePackets.Kind.EXPERIMENT, some));
    }

    @Test
    void eachPacketGivesTheJsonThatABrokerCarries() throws IOException {
        PacketForms forms = forms("");
        Sample health = dictionary.sample(Instant.parse("2026-06-01T00:00:00.250Z"));
        Sample record = dictionary.sample(null, some);
        Event event = new Event(new Stamp(3, 1), Severity.WARNING, "x.y", JsonForms.object("n", 1L, "why", "é"));

        assertThat(forms.json(Traffic.HEALTH, packets.encode(SpacePackets.Kind.HEALTH, health))
                        .map(json -> new String(json, UTF_8)))
                .contains(Json.text(JsonForms.of(health)));
        assertThat(forms.json(Traffic.EXPERIMENT, packets.encode(SpacePackets.Kind.EXPERIMENT, record, 7)))
                .contains(StoredRecords.pack(JsonForms.of(record), 7));
        assertThat(PacketForms.withNoDictionary().json(Traffic.EVENT, packets.encode(event, 8)))
                .contains(StoredRecords.pack(JsonForms.of(event), 8));
    }

    @Test
    void telemetryOfAnotherLayoutIsRefused() throws IOException {
        PacketForms forms = forms("\uFEFF\r\n");
        dictionary.count("c.new", "", () -> 0);

        assertThatThrownBy(() ->
                        forms.json(Traffic.HEALTH, packets.encode(SpacePackets.Kind.HEALTH, dictionary.sample(null))))
                .hasMessageContaining("layout " + SpacePackets.layout(dictionary.channels()))
                .hasMessageContaining("obc dictionary");
    }

    @Test
    void aPacketThatIsCutShortIsRefused() throws IOException {
        PacketForms forms = forms("");
        byte[] whole = packets.encode(SpacePackets.Kind.HEALTH, dictionary.sample(null));
        for (int length = 7; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> forms.json(Traffic.HEALTH, cut)).isInstanceOf(IOException.class);
        }
    }

    @Test
    void aPacketWithArbitraryDamageGivesJsonOrARefusal() throws IOException {
        PacketForms forms = forms("");
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 5000; i++) {
            boolean event = random.nextBoolean();
            byte[] packet = event
                    ? packets.encode(new Event(new Stamp(3, 1), Severity.INFO, "x.y", JsonForms.object("n", 1L)), i)
                    : packets.encode(SpacePackets.Kind.HEALTH, dictionary.sample(null));
            packet = Arrays.copyOf(packet, packet.length + random.nextInt(3) * random.nextInt(9));
            for (int n = random.nextInt(1, 4); n > 0; n--) {
                packet[random.nextInt(packet.length)] = (byte) random.nextInt();
            }
            try {
                assertThat(Messages.read(forms.json(event ? Traffic.EVENT : Traffic.HEALTH, packet)
                                        .orElseThrow())
                                .has("epoch"))
                        .isTrue();
            } catch (IOException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 4999);
    }

    @Test
    void aFileThatIsNoDictionaryIsRefused() {
        assertThatThrownBy(() -> forms("<xml>")).hasMessageContaining("is not a JSON dictionary");
        assertThatThrownBy(() -> PacketForms.read(folder.resolve("none"))).hasMessageContaining("cannot be read");
    }

    private PacketForms forms(String before) throws IOException {
        return PacketForms.read(
                Files.writeString(folder.resolve("d.json"), before + Json.text(JsonForms.of(dictionary))));
    }
}
