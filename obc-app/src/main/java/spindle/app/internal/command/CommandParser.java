package spindle.app.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import spindle.app.internal.toml.Numbers;
import spindle.app.internal.toml.Spelling;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;

/** Finds the command that some words name, and checks its arguments. */
public final class CommandParser {
    /** A command with sound arguments. */
    public record Call(CommandType type, CommandType.Values values) {
        public String run() throws CommandRefusal {
            return type.handler().run(values);
        }
    }

    private CommandParser() {}

    public static Call parse(List<CommandType> commands, String line) throws CommandRefusal {
        List<String> words = List.of(line.replaceAll("\\h", " ").strip().split("\\s+", -1));
        CommandType found = null;
        for (CommandType command : commands) {
            if (command.name().equals(beginning(words, length(command)))
                    && (found == null || length(command) > length(found))) {
                found = command;
            }
        }
        if (found == null) {
            List<String> names = commands.stream().map(CommandType::name).toList();
            throw new CommandRefusal("there is no such command" + hint(beginning(words, 2), names));
        }
        List<String> given = words.subList(length(found), words.size());
        if (given.size() != found.arguments().size()) {
            throw new CommandRefusal("the command is written: " + found.name()
                    + found.arguments().stream().map(each -> " " + each.name()).collect(Collectors.joining()));
        }
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            values.add(value(found.arguments().get(i), given.get(i)));
        }
        return new Call(found, new CommandType.Values(values));
    }

    private static Object value(Argument argument, String word) throws CommandRefusal {
        if (argument instanceof Argument.Real real) {
            OptionalDouble number = Numbers.real(word);
            if (number.isEmpty() || number.getAsDouble() < real.min() || number.getAsDouble() > real.max()) {
                throw new CommandRefusal(real.name() + " must be a number from " + Numbers.plain(real.min()) + " to "
                        + Numbers.plain(real.max()) + ", not " + word);
            }
            return number.getAsDouble();
        }
        List<String> options = ((Argument.Choice) argument).options();
        return options.stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new CommandRefusal(argument.name() + " cannot be " + word + hint(word, options)));
    }

    private static String hint(String word, List<String> known) {
        String all = known.isEmpty() ? "; none is configured" : "; there are: " + String.join(", ", known);
        // Among short names such as w1 to w4, any one is as near as the rest.
        return word.length() < 4
                ? all
                : Spelling.nearest(word, known)
                        .map(near -> "; did you mean " + near + "?")
                        .orElse(all);
    }

    private static int length(CommandType command) {
        return command.name().split(" ", -1).length;
    }

    private static String beginning(List<String> words, int count) {
        return String.join(" ", words.subList(0, Math.min(count, words.size()))).toLowerCase(Locale.ROOT);
    }
}
