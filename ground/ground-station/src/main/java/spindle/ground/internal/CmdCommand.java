package spindle.ground.internal;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.ground.internal.command.CommandSession;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Order;
import spindle.ground.internal.command.Outcome;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CommandKey;
import spindle.link.internal.Expiry;

/** {@code obc cmd}. */
@Command(
        name = "cmd",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        description = "Signs and sends a command, and waits for its result.")
public final class CmdCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private LinkOptions link = new LinkOptions();

    @Option(
            names = "--timeout",
            paramLabel = "S",
            description = "Seconds to wait for the result; 10 by default, and more by radio.")
    private Optional<String> timeout = Optional.empty();

    @Option(
            names = "--counter",
            paramLabel = "N",
            description = "The command counter. Default: UTC in microseconds, or just above the counter on board.")
    private Optional<String> counter = Optional.empty();

    @Option(
            names = "--expires",
            paramLabel = "S|EPOCH:S",
            description =
                    "Makes the command expire S seconds after the next health record, or at second S of an epoch. The spacecraft refuses an expired command.")
    private Optional<String> expires = Optional.empty();

    @Option(names = "--blind", description = "Sends at once, without asking for the counter and the nonce first.")
    private boolean blind;

    @Option(names = "--json", description = "Prints the result as one JSON value.")
    private boolean json;

    @Parameters(arity = "1..*", paramLabel = "WORD", description = "The command, such as: wheel speed w1 -100")
    private List<String> words = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException, IOException {
        Duration patience = link.timeout(timeout);
        Optional<Duration> life =
                expires.filter(text -> !text.contains(":")).map(text -> link.seconds("--expires", text));
        Order order = link.usage(() -> order(patience, life.isPresent()));
        CommandKey key = link.key();
        link.checkWay(life.isPresent());
        try (CommandSession contact = blind ? link.contact(patience, Duration.ZERO) : link.contact(patience)) {
            Optional<Expiry> expiry =
                    life.isEmpty() ? order.expiry() : contact.after(life.get().toMillis() / 1e3);
            if (life.isPresent() && expiry.isEmpty()) {
                return report(
                        OptionalLong.empty(),
                        order.text(),
                        new Outcome.Unanswered(
                                "not sent: no health record arrived, so the spacecraft's time is unknown; give --expires EPOCH:S"));
            }
            Commander.Sent sent =
                    contact.commander().send(new Order(order.text(), patience, order.counter(), expiry), key);
            return report(OptionalLong.of(sent.awaitCounter()), order.text(), sent.await());
        }
    }

    private Order order(Duration patience, boolean expiresLater) {
        Order order = new Order(
                String.join(" ", words),
                patience,
                counter.isEmpty() ? OptionalLong.empty() : OptionalLong.of(counter(counter.get())),
                expiresLater ? Optional.of(new Expiry(0, 0)) : expires.map(CmdCommand::expiry));
        Commander.check(order);
        return order;
    }

    private int report(OptionalLong used, String text, Outcome outcome) throws IOException {
        boolean outOfStep = outcome.words().startsWith(CommandGate.COUNTER_USED)
                || outcome.words().startsWith(CommandGate.NONCE_REQUIRED);
        String line = text + ": "
                + (outcome instanceof Outcome.Answered ? outcome.line() : Messages.printable(outcome.words()))
                + (outOfStep ? " (if it is still wanted, run this again without --counter or --blind)" : "");
        if (json) {
            // ASCII is the same JSON in every locale.
            var writer = new ObjectMapper().writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);
            spec.commandLine().getOut().println(writer.writeValueAsString(toJson(used, text, outcome)));
        } else if (outcome.done()) {
            spec.commandLine().getOut().println(line);
        }
        if (!outcome.done()) {
            spec.commandLine().getErr().println(line);
        }
        return outcome.done() ? 0 : 1;
    }

    private static JsonNode toJson(OptionalLong used, String text, Outcome outcome) {
        if (outcome instanceof Outcome.Answered answered) {
            return Messages.read(answered.ack().toJson());
        }
        return Messages.object()
                .put("counter", used.isEmpty() ? null : new BigInteger(Long.toUnsignedString(used.getAsLong())))
                .put("command", text)
                .put("status", outcome.status())
                .put("reason", outcome.words())
                .putNull("epoch")
                .putNull("seconds");
    }

    private static long counter(String text) {
        String problem = "--counter " + text + " cannot be used; give a whole number from 1 to 2^64 - 1";
        try {
            long value = LinkOptions.unsigned(text);
            if (value == 0) {
                throw new IllegalArgumentException(problem);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }

    private static Expiry expiry(String text) {
        String[] parts = text.split(":", 2);
        try {
            // Telemetry gives seconds with a fraction, and dropping it errs on the early side.
            return new Expiry(
                    LinkOptions.unsigned(parts[0]), LinkOptions.unsigned(parts[1].replaceFirst("\\.[0-9]*$", "")));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "--expires " + text + " cannot be used; give seconds, or EPOCH:SECONDS as in 3:1200", e);
        }
    }
}
