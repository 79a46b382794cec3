package spindle.flatsat.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Starts today's flight program on a state folder that a release wrote. The values are those of {@code record-state}. */
class StateFolderTest {
    private static final long LAST_COUNTER = 4_000_000_000_000_000L;
    private static final long LAST_HIGH_COUNTER = 1L << 62;
    private static final byte[] FIRST_KEY = HexFormat.of().parseHex(ObcProcess.KEY);
    private static final byte[] SALT = HexFormat.of().parseHex("00112233445566778899aabbccddeeff");

    private Path sample;
    private Path state;
    private ObcProcess flight;
    private MqttProbe ground;
    private byte[] rotatedKey;
    private long counter = LAST_COUNTER;

    /** Each check spends most of its time waiting for its flight program, so the checks run side by side. */
    @TestFactory
    List<DynamicTest> aStateFolderOfAReleaseOpensWhole(@TempDir Path scratch) throws Exception {
        List<DynamicTest> tests = new ArrayList<>();
        for (Release release : Release.all()) {
            Path own = Files.createDirectory(scratch.resolve(release.toString()));
            FutureTask<Release> check = new FutureTask<>(() -> {
                new StateFolderTest().open(release, own);
                return release;
            });
            new Thread(check, "state-" + release).start();
            tests.add(DynamicTest.dynamicTest(release.toString(), check::get));
        }
        return tests;
    }

    private void open(Release release, Path scratch) throws Exception {
        sample = release.folder().resolve("state");
        state = scratch.resolve("state");
        rotatedKey = MqttProbe.hmac(FIRST_KEY, "rotate".getBytes(UTF_8), SALT);
        try (Stream<Path> files = Files.walk(sample)) {
            for (Path file : files.toList()) {
                Files.copy(file, state.resolve(sample.relativize(file)));
            }
        }
        try (LocalBroker broker = new LocalBroker();
                MqttProbe probe = new MqttProbe(broker.url());
                ObcProcess process = ObcProcess.flight(release.folder().resolve("state.toml"), scratch, broker)) {
            ground = probe;
            flight = process;
            flight.await("the topic status", () -> ground.first("status"));

            theKeyIsRotatedAndTheCounterIsKept();
            if (release.isAtLeast("0.2.0")) {
                theHighCounterAndTheDurableRecordAreKept();
            }
            theParametersAreKept();
            theFileAndTheLogsAreWhole();
            theModesAndTheFlagsAreKept();
            theCrashIsReportedAndTheSequenceGoesOn();
            theDownlinkGoesOnWhereItStopped();
            flight.terminate();
            theExtremesAreKept();
            assertThat(flight.output()).doesNotContain("storage.problem", "task.failed");
        }
    }

    private void theKeyIsRotatedAndTheCounterIsKept() throws Exception {
        assertThat(answer(rotatedKey, LAST_COUNTER, "noop"))
                .as("the stored counter")
                .startsWith("refused: counter used");
        assertThat(answer(FIRST_KEY, ++counter, "noop")).as("the retired key").startsWith("refused: bad signature");
        done("noop");
    }

    private void theHighCounterAndTheDurableRecordAreKept() throws Exception {
        assertThat(answer(rotatedKey, LAST_HIGH_COUNTER, "noop"))
                .as("the stored counter of the high range")
                .startsWith("refused: counter used");
        assertThat(done("note"))
                .as("an extension's durable record")
                .isEqualTo("done: " + new NoteExtension.Note(7, 0.25, true, "a=b c"));
    }

    private void theParametersAreKept() throws Exception {
        assertThat(done("param list")).as("the current parameters").contains("adcs.bandwidth=0.3", "user.first=1");
        done("param revert");
        assertThat(done("param list"))
                .as("the saved parameters")
                .contains("adcs.bandwidth=0.4")
                .doesNotContain("user.");
    }

    private void theFileAndTheLogsAreWhole() throws Exception {
        byte[] digest =
                MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(sample.resolve("files/plan.seq")));
        assertThat(done("file info plan.seq")).contains(HexFormat.of().formatHex(digest));
        for (String log : List.of("event", "wod", "experiment")) {
            List<JsonNode> stored = StoredLogReader.entries(sample, log);
            done("log export " + log + " 0 " + (stored.size() - 1) + " " + log);
            List<JsonNode> exported = Files.readAllLines(state.resolve("files").resolve(log)).stream()
                    .map(line -> MqttProbe.json(line.getBytes(UTF_8)))
                    .toList();
            assertThat(exported).as("the %s log", log).isNotEmpty().containsExactlyElementsOf(stored);
        }
    }

    private void theModesAndTheFlagsAreKept() throws Exception {
        JsonNode health =
                flight.await("a health record", () -> ground.on("tm/health").findFirst());
        assertThat(health.path("epoch").asInt())
                .as("the epoch after two starts")
                .isEqualTo(2);
        Map.of(
                        "spacecraft.mode",
                        "TRANSMIT_INHIBIT",
                        "radio.transmitting",
                        "false",
                        "in_orbit",
                        "true",
                        "command.key_rotations",
                        "1")
                .forEach((channel, value) -> assertThat(
                                health.path("values").path(channel).asText())
                        .as(channel)
                        .isEqualTo(value));
        assertThat(event("payload.waiting").path("mode").asText())
                .as("the payload's mode")
                .isEqualTo("MANUAL");
        assertThat(event("selftest.failed").path("overridden").asBoolean())
                .as("the self test's override")
                .isTrue();
    }

    private void theCrashIsReportedAndTheSequenceGoesOn() throws Exception {
        assertThat(event("obc.crash").toString()).contains("\"task\":\"hang\"", "is stuck in a step", "Hang.java");
        event("obc.before_crash");
        assertThat(event("sequence.started").toString()).contains("plan.seq", "\"resumed\":true");
        assertThat(flight.output())
                .as("a step that has run does not run again")
                .doesNotContain("\"source\":\"sequence plan.seq\"");
        done("sequence stop plan.seq");
    }

    private void theDownlinkGoesOnWhereItStopped() throws Exception {
        String cursor = storedField(sample, "delivery", "mqtt.event");
        JsonNode first = flight.await(
                "a stored event",
                () -> ground.on("event")
                        .filter(event -> event.path("epoch").asInt() < 2)
                        .findFirst());
        assertThat(first.path("sequence").asText())
                .as("the first old event that goes down")
                .isEqualTo(cursor);
    }

    /** The extremes go down only once a minute, so the record that the program writes at its end is read instead. */
    private void theExtremesAreKept() throws IOException {
        assertThat(Files.mismatch(sample.resolve("minmax.a"), state.resolve("minmax.a")))
                .as("the extremes are written again")
                .isNotNegative();
        assertThat(storedField(state, "minmax", "max.gyro.x"))
                .as("the extremes")
                .isEqualTo(storedField(sample, "minmax", "max.gyro.x"));
    }

    private static String storedField(Path folder, String record, String name) throws IOException {
        return Pattern.compile(Pattern.quote(name) + "=(.*)")
                .matcher(new String(Files.readAllBytes(folder.resolve(record + ".a")), UTF_8))
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the record " + record + " has no " + name));
    }

    /** Returns the data of an event of this start, from the program's own output, which is ahead of the downlink. */
    private JsonNode event(String name) throws Exception {
        return MqttProbe.json(flight.awaitOutput("(?m)^[0-9:.]+ [A-Z]+ " + name + " (\\{.*})\n")
                .getBytes(UTF_8));
    }

    private String done(String command) throws Exception {
        String answer = answer(rotatedKey, ++counter, command);
        assertThat(answer).as(command).startsWith("done: ");
        return answer;
    }

    private String answer(byte[] key, long number, String command) throws Exception {
        ground.send(key, number, command);
        JsonNode ack = flight.await(
                "an answer to " + command,
                () -> ground.on("ack")
                        .filter(each -> each.path("counter").asLong() == number)
                        .filter(each -> !each.path("status").asText().equals("accepted"))
                        .findFirst());
        return ack.path("status").asText() + ": " + ack.path("reason").asText();
    }
}
