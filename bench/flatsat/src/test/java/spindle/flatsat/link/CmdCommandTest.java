package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import spindle.ground.internal.CmdCommand;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CommandKey;
import spindle.link.internal.CounterReport;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.link.internal.Verdict;
import spindle.link.internal.downlink.MqttLink;
import spindle.storage.internal.MemoryDisk;

/** {@code obc cmd} through a real broker to the real gate and link. */
class CmdCommandTest {
    private record Result(int exit, String out, String err) {}

    private final MemoryDisk disk = new MemoryDisk();
    private final List<Command> ran = new CopyOnWriteArrayList<>();
    private volatile boolean deliverTwice;
    private volatile MqttLink link;
    private CommandGate gate;
    private Path key;

    @TempDir
    Path temp;

    @AutoClose
    private Mosquitto broker;

    @BeforeEach
    void start() throws Exception {
        broker = new Mosquitto();
        key = temp.resolve("command.key");
        CommandKey.create(key);
        gate = new CommandGate("sat1", CommandKey.read(key), disk, -7);
        link = new MqttLink(new MqttSettings(broker.url()), "sat1", new byte[0], this::onBoard);
        Eventually.holds("the link is up", link::connected);
    }

    @AfterEach
    void stop() {
        if (link != null) {
            link.close();
        }
    }

    @Test
    void aCommandWithANegativeNumberRunsUnderUtcMicroseconds() throws Exception {
        long before = Instant.now().toEpochMilli() * 1000;
        assertThat(cmd("wheel speed w1 -100")).isEqualTo(new Result(0, "wheel speed w1 -100: done\n", ""));
        Result result = cmd("wheel speed w1 -1.5e2 --json");

        JsonNode ack = new ObjectMapper().readTree(result.out());
        assertThat(ack.path("status").asText()).isEqualTo("done");
        assertThat(ack.path("counter").asLong())
                .isBetween(before, (Instant.now().toEpochMilli() + 1) * 1000);
        assertThat(ran).extracting(Command::text).containsExactly("wheel speed w1 -100", "wheel speed w1 -1.5e2");
    }

    @Test
    void aFailureOrAWrongKeyIsExitOneWithTheReason() throws Exception {
        assertThat(cmd("fail")).isEqualTo(new Result(1, "", "fail: failed: no  [2J wheel\n"));
        key = temp.resolve("other.key");
        CommandKey.create(key);
        assertFails(cmd("noop"), 1, "noop: refused: bad signature");
    }

    @Test
    void aClockThatIsBehindGoesAboveTheCounterUnlessItIsToldOneOrIsBlind() {
        long tomorrow = Instant.now().plusSeconds(86_400).toEpochMilli() * 1000;
        assertThat(cmd("--counter " + tomorrow + " noop").exit()).isZero();
        assertFails(cmd("--timeout 1 --counter 5 noop"), 1, "not above " + tomorrow, "--counter");
        assertFails(cmd("--timeout 1 --blind noop"), 1, "not above " + tomorrow, "--blind");
        assertThat(ran).hasSize(1);
        assertThat(cmd("noop").exit()).isZero();
        assertThat(ran).hasSize(2);
    }

    @Test
    void aScriptThatListensOnCmdAndAckMeetsOnlyCommandsAndTheirAnswers() throws Exception {
        try (Observer script = new Observer(broker, "cmd", "ack")) {
            assertThat(cmd("noop").exit()).isZero();
            key = temp.resolve("other.key");
            CommandKey.create(key);
            assertFails(cmd("noop"), 1, "bad signature");
            Eventually.holds(
                    "both have their answers", () -> script.texts("ack").size() >= 3);
            assertThat(script.texts("cmd")).hasSize(2).allMatch(text -> text.contains("noop"));
            assertThat(script.texts("ack")).hasSize(3).noneMatch(text -> text.contains("\"counter\":0,"));
        }
    }

    @Test
    void aQueryOnCmdIsAnsweredOnAckAndNoCommandIsTakenFromQuery() throws Exception {
        CommandKey signer = CommandKey.read(key);
        Command noop = new Command(5, OptionalLong.empty(), Optional.empty(), "noop");
        try (Observer script = new Observer(broker, "ack")) {
            script.publish("query", SignedCommand.sign(noop, "sat1", signer), false);
            script.publish("cmd", SignedCommand.sign(CounterReport.query(1), "sat1", signer), false);
            Eventually.holds("the answer comes", () -> !script.texts("ack").isEmpty());
            assertThat(script.texts("ack")).singleElement().asString().contains("\"report\"");
            assertThat(ran).isEmpty();
        }
    }

    @Test
    void aSecondDeliveryRunsNothingAndMasksNothing() {
        deliverTwice = true;
        assertThat(cmd("noop").exit()).isZero();
        assertThat(ran).hasSize(1);
    }

    @Test
    void onAFullDiskTheCommandRunsWithTheNonce() {
        disk.failWrites(true);
        assertThat(cmd("--counter 5 noop").exit()).isZero();
        assertThat(ran).containsExactly(new Command(5, OptionalLong.of(-7), Optional.empty(), "noop"));
    }

    @Test
    void silenceOrNoBrokerIsExitOne() throws Exception {
        link.close();
        Result silence = cmd("--timeout 2 --json noop");
        assertFails(silence, 1, "sat1 gave no result in 2.0 s");
        assertThat(new ObjectMapper().readTree(silence.out()).path("status").asText())
                .isEqualTo("unanswered");
        broker.stall();
        assertFails(cmd("--timeout 0.5 noop"), 1, "not sent", broker.url());
        broker.kill();
        assertFails(cmd("noop"), 1, "not sent", "Connection refused");
    }

    @Test
    void wrongUsageIsExitTwoAndSendsNothing() {
        assertFails(cmd("--timeout NaN noop"), 2, "--timeout NaN");
        assertFails(cmd("--counter -1 noop"), 2, "--counter -1");
        assertFails(cmd("--counter 0 noop"), 2, "--counter 0");
        assertFails(cmd("--jsno noop"), 2, "--jsno");
        assertFails(cmd("--json"), 2, "WORD");
        assertFails(cmd("two\nlines"), 2, "one line");
        assertFails(cmd("x".repeat(975)), 2, "974");
        key = temp.resolve("missing.key");
        assertFails(cmd("noop"), 2, "missing.key does not exist");
        assertThat(gate.lastCounter()).isZero();
    }

    private static void assertFails(Result result, int exit, String... fragments) {
        assertThat(result.err()).contains(fragments).doesNotContain("Exception");
        assertThat(result.exit()).isEqualTo(exit);
    }

    private Result cmd(String words) {
        List<String> args = new ArrayList<>(List.of("--broker", broker.url(), "--id", "sat1"));
        args.addAll(List.of(words.split(" ", -1)));
        args.addAll(List.of("--key", key.toString()));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = new CommandLine(new CmdCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args.toArray(String[]::new));
        return new Result(exit, out.toString(), err.toString());
    }

    private void onBoard(byte[] bytes) {
        Optional<Command> checked = check(bytes);
        if (deliverTwice) {
            check(bytes).ifPresent(this::run);
        }
        checked.ifPresent(this::run);
    }

    private Optional<Command> check(byte[] bytes) {
        Verdict verdict = gate.check(bytes, 3, 1000);
        if (verdict instanceof Verdict.Query query) {
            link.offer(
                    Topic.ACK,
                    new Ack(
                                    OptionalLong.of(0),
                                    query.text(),
                                    Ack.Status.REFUSED,
                                    query.reason(),
                                    3,
                                    1000,
                                    Optional.of(query.report()))
                            .toJson());
            return Optional.empty();
        }
        if (verdict instanceof Verdict.Refused refused) {
            link.offer(
                    Topic.ACK,
                    new Ack(refused.counter(), null, Ack.Status.REFUSED, refused.reason(), 3, 1000).toJson());
            return Optional.empty();
        }
        return Optional.of(((Verdict.Authentic) verdict).command());
    }

    private void run(Command command) {
        gate.record(command);
        Optional<String> refusal = gate.refusal(command);
        if (refusal.isPresent()) {
            answer(command, Ack.Status.REFUSED, refusal.get());
            return;
        }
        ran.add(command);
        answer(command, Ack.Status.ACCEPTED, null);
        boolean fails = command.text().equals("fail");
        answer(command, fails ? Ack.Status.FAILED : Ack.Status.DONE, fails ? "no \033[2J wheel" : null);
    }

    private void answer(Command command, Ack.Status status, String reason) {
        link.offer(
                Topic.ACK,
                new Ack(OptionalLong.of(command.counter()), command.text(), status, reason, 3, 1000).toJson());
    }
}
