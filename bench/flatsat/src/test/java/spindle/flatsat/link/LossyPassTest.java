package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.ground.internal.command.CommandSession;
import spindle.ground.internal.command.FileTransfer;
import spindle.ground.internal.command.Rotation;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;

/** Files and keys, between the ground's code and the flight program, over a link with no broker that loses things. */
class LossyPassTest {
    private final List<String> up = new CopyOnWriteArrayList<>();
    private final Air air = new Air();
    private final byte[] content = new byte[20_000];
    private volatile Predicate<String> lost = message -> false;
    private volatile UnaryOperator<String> noise = message -> message;
    private volatile boolean binary;
    private int messages;
    private Path keyFile;
    private CommandKey key;
    private Orbiter orbiter;
    private CommandSession contact;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        new Random(1).nextBytes(content);
        keyFile = folder.resolve("command.key");
        CommandKey.create(keyFile);
        key = CommandKey.read(keyFile);

        contact = new CommandSession("sat1", air, Duration.ofMillis(300));
        orbiter = new Orbiter(key, air::open, "payload.autostart=false");
        orbiter.fly(Duration.ofSeconds(10));
    }

    @Test
    void anUploadThatIsCutShortGoesOnFromThereAfterARestart() throws Exception {
        Path file = Files.write(folder.resolve("image.bin"), content);
        lost = message -> up.stream().anyMatch(command -> command.contains("image.bin 12000 "));
        assertThatThrownBy(() -> orbiter.flyWhile(() -> transfer().put(file, "image.bin")))
                .hasMessageContaining("run this again");
        restart();
        orbiter.flyWhile(() -> transfer().put(file, "image.bin"));
        assertThat(orbiter.files().read("image.bin", 1 << 20)).get().isEqualTo(content);
        assertThat(up)
                .filteredOn(command -> command.contains("file put"))
                .first()
                .asString()
                .contains("image.bin 12000 ");
    }

    @Test
    void aPieceThatIsLostOnTheWayUpIsSentAgain() throws Exception {
        Path file = Files.write(folder.resolve("image.bin"), content);
        AtomicBoolean once = new AtomicBoolean(true);
        lost = message -> message.contains("image.bin 6000 ") && once.getAndSet(false);
        orbiter.flyWhile(() -> transfer().put(file, "image.bin"));
        assertThat(orbiter.files().read("image.bin", 1 << 20)).get().isEqualTo(content);
        assertThat(once).isFalse();
    }

    @Test
    void aDownloadAsksAgainForADamagedPieceAndGoesOnAfterABreak() throws Exception {
        orbiter.files().write("log.bin", content);
        Path target = folder.resolve("log.bin");
        AtomicBoolean once = new AtomicBoolean(true);
        noise = message -> message.contains("\"offset\":4096") && once.getAndSet(false)
                ? message.replace("\"data\":\"", "\"data\":\"AAAA")
                : message;
        lost = message -> message.contains("\"offset\":10240");
        assertThatThrownBy(() -> orbiter.flyWhile(() -> transfer().get("log.bin", target)))
                .hasMessageContaining("run this again");
        assertThat(target).doesNotExist();
        restart();
        orbiter.flyWhile(() -> transfer().get("log.bin", target));
        assertThat(target).hasBinaryContent(content);
        assertThat(once).isFalse();
        assertThat(up)
                .filteredOn(command -> command.contains("file send"))
                .first()
                .asString()
                .contains("log.bin 10240 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"up .*key rotate", "down .*key rotate", "up .*noop", "down .*noop"})
    void aRotationThatLosesAnyOfItsMessagesIsFinishedByTheNext(String pattern) throws Exception {
        Callable<Boolean> rekey = () -> {
            new Rotation(keyFile).run(contact);
            return true;
        };
        lost = Pattern.compile("(?s)^" + pattern).asPredicate();
        assertThatThrownBy(() -> orbiter.flyWhile(rekey)).hasMessageContaining("Run this again");
        assertThat(CommandKey.read(keyFile).fingerprint()).isEqualTo(key.fingerprint());
        restart();
        orbiter.flyWhile(rekey);
        assertThat(orbiter.flyWhile(() -> contact.run("noop", CommandKey.read(keyFile)))
                        .done())
                .isTrue();
        assertThat(orbiter.flyWhile(() -> contact.run("noop", key)).words()).startsWith("bad signature");
        assertThat(Files.getPosixFilePermissions(keyFile)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aBinaryUploadSendsAgainOnlyWhatWasLostAndGoesOnAfterARestart() throws Exception {
        binary = true;
        byte[] image = new byte[60_000];
        new Random(2).nextBytes(image);
        Path file = Files.write(folder.resolve("image.bin"), image);
        lost = message -> message.startsWith("up F") && (++messages % 10 == 0 || messages > 30);
        assertThatThrownBy(() -> orbiter.flyWhile(() ->
                        new FileTransfer(contact, key, (bytes, size) -> cut(messages > 30)).put(file, "image.bin")))
                .hasMessageContaining("the pass is over");
        restart();
        messages = 0;
        contact = new CommandSession("sat1", air, Duration.ofSeconds(2));
        lost = message -> message.startsWith("up F") && ++messages % 10 == 0;
        orbiter.flyWhile(() -> transfer().put(file, "image.bin"));
        assertThat(orbiter.files().read("image.bin", 1 << 20)).get().isEqualTo(image);
        assertThat(up.stream().mapToInt(String::length).sum()).isBetween(30_000, 58_000);
    }

    @Test
    void aBinaryDownloadAsksAgainOnlyForWhatWasLost() throws Exception {
        binary = true;
        contact = new CommandSession("sat1", air, Duration.ofSeconds(5));
        orbiter.files().write("log.bin", content);
        lost = message -> message.startsWith("down \u0001") && ++messages == 2;
        orbiter.flyWhile(() -> transfer().get("log.bin", folder.resolve("log.bin")));
        assertThat(folder.resolve("log.bin")).hasBinaryContent(content);
        assertThat(up).anyMatch(command -> command.contains("file fetch log.bin 4096 4096-8192"));
        assertThat(messages).isEqualTo(6);
    }

    private static void cut(boolean now) {
        if (now) {
            throw new IllegalStateException("the pass is over");
        }
    }

    private void restart() throws IOException {
        orbiter.inject("power-cut");
        orbiter.fly(Duration.ofSeconds(10));
        lost = message -> false;
        up.clear();
        contact = new CommandSession("sat1", air, Duration.ofSeconds(30));
    }

    private FileTransfer transfer() {
        return new FileTransfer(contact, key, (bytes, size) -> {});
    }

    /** A link that loses and damages the messages that a test picks. */
    private final class Air extends DirectLink {
        @Override
        public boolean offer(Topic topic, byte[] payload) {
            String message = new String(payload, StandardCharsets.ISO_8859_1);
            if (!lost.test("down " + message)) {
                super.offer(topic, noise.apply(message).getBytes(StandardCharsets.ISO_8859_1));
            }
            return true;
        }

        @Override
        public void send(byte[] command) {
            String text = new String(command, StandardCharsets.ISO_8859_1);
            up.add(text);
            if (!binary && text.matches("(?s).*file (receive|fetch) .*") && !SignedCommand.isQuery(command)) {
                // This is how release 0.1.0 answers, so the transfer goes on as text.
                Ack refusal = new Ack(
                        OptionalLong.of(ByteBuffer.wrap(command).getLong(2)),
                        null,
                        Ack.Status.REFUSED,
                        "there is no such command",
                        0,
                        0);
                if (!lost.test("up " + text)) {
                    super.offer(Topic.ACK, refusal.toJson());
                }
            } else if (!lost.test("up " + text)) {
                deliver(command);
            }
        }
    }
}
