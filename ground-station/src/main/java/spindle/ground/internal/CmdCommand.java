package spindle.ground.internal;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CommandKey;
import spindle.link.internal.MqttSettings;

/** {@code obc cmd}. */
@Command(
        name = "cmd",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        description = "Signs and sends a command, and waits for its result.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CmdCommand implements Callable<Integer> {
    private static final int MAX_TIMEOUT_SECONDS = 86_400;

    @Spec
    private CommandSpec spec;

    @Option(names = "--broker", required = true, paramLabel = "URL", description = "The broker, as tcp://host:port.")
    private String broker;

    @Option(names = "--id", required = true, paramLabel = "ID", description = "The spacecraft's id.")
    private String id;

    @Option(names = "--key", required = true, paramLabel = "FILE", description = "The command key.")
    private Path keyFile;

    @Option(names = "--timeout", paramLabel = "S", description = "Seconds to wait for the result; 10 by default.")
    private String timeout = "10";

    @Option(
            names = "--counter",
            paramLabel = "N",
            description = "The counter, if this clock is behind; UTC microseconds by default.")
    private @Nullable String counter;

    @Option(names = "--json", description = "Prints the result as one JSON value.")
    private boolean json;

    @Parameters(arity = "1..*", paramLabel = "WORD", description = "The command, such as: wheel speed w1 -100")
    private List<String> words = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException, IOException {
        String text = String.join(" ", words);
        long chosen;
        Outcome outcome;
        try {
            CommandClient client = new CommandClient(new MqttSettings(broker), id, CommandKey.read(keyFile));
            chosen = counter == null ? ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()) : counter(counter);
            outcome = client.send(chosen, text, timeout(timeout));
        } catch (IllegalArgumentException | IOException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        boolean done =
                outcome instanceof Outcome.Answered answered && answered.ack().status() == Ack.Status.DONE;
        // A reason comes from the broker unsigned, and must not be able to steer a terminal.
        String line = describe(text, outcome).replaceAll("\\p{Cc}", " ");
        if (json) {
            // ASCII is the same JSON in every locale.
            var writer = new ObjectMapper().writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);
            spec.commandLine().getOut().println(writer.writeValueAsString(toJson(chosen, text, outcome)));
        } else if (done) {
            spec.commandLine().getOut().println(line);
        }
        if (!done) {
            spec.commandLine().getErr().println(line);
        }
        return done ? 0 : 1;
    }

    private static String describe(String text, Outcome outcome) {
        if (outcome instanceof Outcome.Unanswered unanswered) {
            return text + ": " + unanswered.reason();
        }
        Ack ack = ((Outcome.Answered) outcome).ack();
        String line = text + ": " + ack.status().word();
        String reason = ack.reason();
        if (reason == null) {
            return line;
        }
        boolean behind = reason.startsWith(CommandGate.COUNTER_USED);
        return line + ": " + reason + (behind ? " (set this machine's clock, or give --counter)" : "");
    }

    private static JsonNode toJson(long counter, String text, Outcome outcome) {
        if (outcome instanceof Outcome.Unanswered unanswered) {
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("counter", new BigInteger(Long.toUnsignedString(counter)))
                    .put("command", text)
                    .put("status", "unanswered")
                    .put("reason", unanswered.reason())
                    .putNull("epoch")
                    .putNull("seconds");
        }
        return Json.read(((Outcome.Answered) outcome).ack().toJson());
    }

    private static long counter(String text) {
        String problem = "--counter " + text + " cannot be used; give a whole number from 1 to 2^64 - 1";
        try {
            long value = unsigned(text);
            if (value == 0) {
                throw new IllegalArgumentException(problem);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }

    private static Duration timeout(String text) {
        String problem =
                "--timeout " + text + " cannot be used; give seconds, above 0 and up to " + MAX_TIMEOUT_SECONDS;
        try {
            double seconds = isHex(text) ? (double) unsigned(text) : Double.parseDouble(text);
            if (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) {
                return Duration.ofMillis((long) Math.ceil(seconds * 1e3));
            }
            throw new IllegalArgumentException(problem);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }

    private static long unsigned(String text) {
        return isHex(text) ? Long.parseUnsignedLong(text.substring(2), 16) : Long.parseUnsignedLong(text);
    }

    private static boolean isHex(String text) {
        return text.toLowerCase(Locale.ROOT).startsWith("0x");
    }
}
