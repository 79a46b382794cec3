package spindle.app.internal.dispatch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spindle.scheduler.MonotonicClock;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;

/** Runs a line of command words, whoever it is from. A hazardous command runs only once for each arming. */
public final class Interpreter {
    static final long ARMED_NANOS = 120_000_000_000L;

    private final Dictionary dictionary;
    private final MonotonicClock clock;
    private final Map<String, Long> armedNanos = new HashMap<>();

    public Interpreter(Dictionary dictionary, MonotonicClock clock) {
        this.dictionary = dictionary;
        this.clock = clock;
        dictionary.command("noop", List.of(), "Does nothing. Use it to test the link and the key", values -> "ok");
        dictionary.command(
                "arm",
                List.of(new Argument.Text("COMMAND", true)),
                "Lets a hazardous command run once in the next two minutes",
                values -> {
                    CommandType type = CommandParser.find(dictionary.commands(), values.text(0));
                    armedNanos.put(type.name(), clock.nanos());
                    return type.name() + (type.hazardous() ? " is armed" : " needs no arming");
                });
        dictionary.command("disarm", List.of(), "Cancels every `arm`", values -> {
            armedNanos.clear();
            return "nothing is armed";
        });
    }

    /** Checks a line's words, and runs nothing. */
    public void check(String line) throws CommandRefusal {
        CommandParser.parse(dictionary.commands(), line);
    }

    /** Returns the name of the line's command, if its arguments are not for the logs. */
    Optional<String> quietName(String line) {
        try {
            return Optional.of(CommandParser.find(dictionary.commands(), line))
                    .filter(CommandType::quiet)
                    .map(CommandType::name);
        } catch (CommandRefusal unknown) {
            return Optional.empty();
        }
    }

    public void run(String line, CommandType.Ending ending) throws CommandRefusal {
        CommandParser.Call call = CommandParser.parse(dictionary.commands(), line);
        if (call.type().hazardous()) {
            Long since = armedNanos.remove(call.type().name());
            if (since == null || clock.nanos() - since > ARMED_NANOS) {
                throw new CommandRefusal(
                        "this is hazardous; send `arm " + call.type().name() + "` first");
            }
        }
        call.type().starter().start(call.values(), ending);
    }
}
