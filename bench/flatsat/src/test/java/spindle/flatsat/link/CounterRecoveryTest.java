package spindle.flatsat.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.ground.internal.command.CommandSession;
import spindle.ground.internal.command.FileTransfer;
import spindle.ground.internal.command.Outcome;
import spindle.ground.internal.command.Rotation;
import spindle.ground.internal.orbit.PassPredictor;
import spindle.ground.internal.station.GroundStation;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.storage.internal.DurableRecord;

/** The ground's clients and the flight program, after counters that no sound clock gives, and with a failing disk. */
class CounterRecoveryTest {
    private static final long DAY_MICROS = 86_400_000_000L;

    private final DirectLink link = new DirectLink();
    private Path keyFile;
    private CommandKey key;
    private Orbiter orbiter;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        keyFile = folder.resolve("command.key");
        CommandKey.create(keyFile);
        key = CommandKey.read(keyFile);
        orbiter = new Orbiter(key, link::open, "payload.autostart=false");
        orbiter.fly(Duration.ofSeconds(5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "0xffffffffffffffff", "0xfffffffffffffffd 0xffffffffffffe", "0x8000000000000000"})
    void everyClientRecoversByItselfAndNothingRunsTwice(String counters) throws Exception {
        for (String counter : counters.split(" ", -1)) {
            blind(counter.equals("fast") ? now() + DAY_MICROS : Long.parseUnsignedLong(counter.substring(2), 16));
        }
        assertEveryClientWorks();
        assertNothingRunsTwice();
    }

    @Test
    void theTopCounterAsVersion1StoredItIsRecoveredFrom() throws Exception {
        blind(now() + DAY_MICROS);
        new DurableRecord(orbiter.disk(), "command-counter", 1)
                .save(ByteBuffer.allocate(8).putLong(-1).array());
        restart();
        assertEveryClientWorks();
        assertNothingRunsTwice();
    }

    @Test
    void aBlindSignerGoesOnAfterTheTopCounter() throws Exception {
        blind(-1);
        restart();
        blind(now());
        assertThat(accepted()).hasSize(2);
        assertNothingRunsTwice();
    }

    @Test
    void aCommandThatRanOnAFailedDiskCannotBeReplayedToALaterStart() throws Exception {
        orbiter.disk().failWrites(true);
        assertThat(command("noop").done()).isTrue();
        orbiter.inject("power-cut");
        orbiter.disk().failWrites(false);
        orbiter.fly(Duration.ofSeconds(5));
        replay();
        assertThat(accepted()).hasSize(1);
    }

    @Test
    void aCommandThatAnOlderClientSignedTwiceIsReportedAndItsCounterIsWrittenOnceTheDiskWorks() throws Exception {
        orbiter.disk().failWrites(true);
        blind(7);
        String nonce =
                link.heard(Topic.HEALTH).get(0).at("/values/command.nonce").asText();
        link.send(SignedCommand.sign(
                new Command(7, OptionalLong.of(Long.parseUnsignedLong(nonce, 16)), Optional.empty(), "noop"),
                "sat1",
                key));
        orbiter.fly(Duration.ofSeconds(1));
        orbiter.disk().failWrites(false);
        orbiter.fly(Duration.ofSeconds(6));
        assertThat(link.heard(Topic.EVENT).toString()).contains("command.replayable");
        restart();
        replay();
        assertThat(accepted()).hasSize(1);
    }

    @Test
    void aFalseRefusalOrAReplayedAnswerMakesNoClientSignACommandAgain() throws Exception {
        assertThat(command("noop").done()).isTrue();
        List<JsonNode> earlier = link.heard(Topic.ACK);
        blind(now() + DAY_MICROS);
        link.beforeUplink = bytes -> {
            earlier.forEach(ack -> link.offer(Topic.ACK, ack.toString().getBytes(ISO_8859_1)));
            OptionalLong counter = OptionalLong.of(ByteBuffer.wrap(bytes).getLong(2));
            for (String reason : List.of("counter used: 1 is not above 2", "nonce required: a false one")) {
                link.offer(Topic.ACK, new Ack(counter, null, Ack.Status.REFUSED, reason, 0, 1e6).toJson());
            }
        };
        assertThat(command("spacecraft mode science").done()).isTrue();
        assertThat(link.sent)
                .filteredOn(bytes -> new String(bytes, ISO_8859_1).contains("mode science"))
                .hasSize(1);
    }

    private void assertEveryClientWorks() throws Exception {
        assertThat(command("noop").line()).isEqualTo("done: ok");
        Path file = Files.write(folder.resolve("up.bin"), new byte[6000]);
        orbiter.flyWhile(() -> new FileTransfer(contact(), key, (at, size) -> {}).put(file, "up.bin"));
        restart();
        orbiter.flyWhile(
                () -> new FileTransfer(contact(), key, (at, size) -> {}).get("up.bin", folder.resolve("down")));
        replay();
        orbiter.flyWhile(() -> {
            new Rotation(keyFile).run(contact());
            return true;
        });
        try (GroundStation station = new GroundStation(
                new GroundStation.Settings("sat1", keyFile, folder.resolve("ground"), GroundStation.Initiative.NONE, 9),
                link,
                PassPredictor.forBench(),
                line -> {})) {
            assertThat(orbiter.flyWhile(() -> station.send("noop", "page").await())
                            .line())
                    .isEqualTo("done: ok");
        }
    }

    private void assertNothingRunsTwice() throws IOException {
        replay();
        restart();
        replay();
        assertThat(accepted()).doesNotHaveDuplicates();
    }

    private List<String> accepted() {
        return link.heard(Topic.ACK).stream()
                .filter(ack -> ack.path("status").asText().equals("accepted"))
                .map(ack -> ack.path("counter").asText())
                .toList();
    }

    private Outcome command(String text) throws Exception {
        return orbiter.flyWhile(() -> contact().run(text, key));
    }

    private CommandSession contact() {
        return new CommandSession("sat1", link, Duration.ofSeconds(8));
    }

    private void blind(long counter) throws IOException {
        link.send(
                SignedCommand.sign(new Command(counter, OptionalLong.empty(), Optional.empty(), "noop"), "sat1", key));
        orbiter.fly(Duration.ofSeconds(1));
    }

    private void replay() throws IOException {
        for (byte[] bytes : List.copyOf(link.sent)) {
            link.deliver(bytes);
            orbiter.fly(Duration.ofMillis(20));
        }
    }

    private void restart() throws IOException {
        orbiter.inject("power-cut");
        orbiter.fly(Duration.ofSeconds(5));
    }

    private static long now() {
        return System.currentTimeMillis() * 1000;
    }
}
