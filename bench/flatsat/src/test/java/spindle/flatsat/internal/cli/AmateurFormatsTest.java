package spindle.flatsat.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import spindle.adcs.Demand;
import spindle.app.internal.cli.FlightMain;
import spindle.link.internal.radio.HealthBlock;
import spindle.modes.internal.DownlinkState;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Stamp;
import spindle.wheel.internal.flight.WheelState;

class AmateurFormatsTest {
    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    @Test
    void theHealthBlockReadsRealChannelsAndNamesEveryState() throws IOException {
        assertThat(dictionary()).isZero();
        JsonNode json = new ObjectMapper().readTree(said.toString());
        List<String> payloadModes = new ArrayList<>();
        for (JsonNode command : json.path("commands")) {
            if (command.path("name").asText().equals("payload mode")) {
                command.findValue("options").forEach(mode -> payloadModes.add(mode.asText()));
            }
        }
        assertThat(payloadModes.remove("CURRENT_MODE")).isTrue();
        List<String> channels = json.path("channels").findValuesAsText("name");
        List<HealthBlock.Field> fields = HealthBlock.of(channels).fields();
        assertThat(channels)
                .containsAll(fields.stream().map(HealthBlock.Field::channel).toList());

        Map.of(
                        "spacecraft.mode", Stream.of(DownlinkState.values()).map(DownlinkState::mode),
                        "payload.mode", payloadModes.stream(),
                        "adcs.mode", Stream.of(Demand.Mode.values()),
                        "wheel.w4.state", Stream.of(WheelState.values()))
                .forEach((channel, states) -> assertThat(fields)
                        .filteredOn(field -> field.channel().equals(channel))
                        .singleElement()
                        .isInstanceOfSatisfying(
                                HealthBlock.State.class,
                                field -> assertThat(field.names())
                                        .containsAll(
                                                states.map(Object::toString).toList())));
    }

    @Test
    void foxTelemsFilesGiveBackTheValuesOfABlockAndAreNotOverwritten() throws IOException {
        assertThat(dictionary("--format", "foxtelem", "--out", folder.toString()))
                .isZero();
        Dictionary flight = new Dictionary(() -> new Stamp(0, 0), event -> {});
        flight.text("payload.mode", "", () -> "DETUMBLING");
        flight.real("battery.voltage", "V", "", () -> 11.125);
        flight.real("mag.z", "T", "", () -> -31.25e-6);
        BitSet payload = BitSet.valueOf(ByteBuffer.allocate(50)
                .put(new byte[] {2, 1})
                .put(HealthBlock.read(flight))
                .array());

        Properties master = properties("sat1.MASTER");
        assertThat(properties(master.getProperty("frameLayout7.filename")))
                .containsEntry("payload0.name", master.getProperty("layout0.name"));
        Map<String, String> shown = new HashMap<>();
        int at = 0;
        for (String[] row :
                rows(master.getProperty("layout0.filename")).stream().skip(1).toList()) {
            int end = at + Integer.parseInt(row[3]);
            long raw = Arrays.stream(payload.get(at, end).toLongArray()).sum();
            shown.put(row[2], convert(master, row[5].split("\\|", -1)[0], raw));
            at = end;
        }
        assertThat(at).isEqualTo(50 * Byte.SIZE);
        assertThat(shown)
                .containsEntry("obc_frame_count", "258")
                .containsEntry("payload_mode", "DETUMBLING")
                .containsEntry("spacecraft_battery", "11.125")
                .containsEntry("adcs_field_z", "-31.250");

        assertThat(dictionary("--format", "foxtelem", "--out", folder.toString()))
                .isOne();
        assertThat(dictionary("--format", "foxtelem")).isEqualTo(2);
        assertThat(said.toString()).contains("is not overwritten", "needs --out DIR");
    }

    private String convert(Properties master, String conversion, long raw) throws IOException {
        for (String[] curve : rows(master.getProperty("conversionCurvesFileName"))) {
            if (curve[0].equals(conversion)) {
                return String.format(
                        Locale.ROOT, "%.3f", Double.parseDouble(curve[1]) + Double.parseDouble(curve[2]) * raw);
            }
        }
        for (int i = 0; i < Integer.parseInt(master.getProperty("numberOfStringLookupTables")); i++) {
            if (master.getProperty("stringLookupTable" + i).equals(conversion)) {
                return rows(master.getProperty("stringLookupTable" + i + ".filename")).stream()
                        .filter(row -> Long.parseLong(row[0]) == raw)
                        .map(row -> row[1])
                        .findFirst()
                        .orElse("");
            }
        }
        return Long.toString(raw);
    }

    private List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .map(line -> line.split(",", -1))
                .toList();
    }

    private Properties properties(String file) throws IOException {
        Properties properties = new Properties();
        try (Reader in = Files.newBufferedReader(folder.resolve(file))) {
            properties.load(in);
        }
        return properties;
    }

    private int dictionary(String... options) {
        CommandLine line = FlightMain.commandLine(List.of(new DictionaryCommand()));
        line.setOut(new PrintWriter(said)).setErr(new PrintWriter(said));
        return line.execute(
                Stream.concat(Stream.of("dictionary"), Stream.of(options)).toArray(String[]::new));
    }
}
