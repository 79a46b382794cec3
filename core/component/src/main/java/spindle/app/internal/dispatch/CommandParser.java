package spindle.app.internal.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Spelling;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;

/** Finds the command that some words name, and checks its arguments. */
final class CommandParser {
    /** A command with sound arguments. */
    record Call(CommandType type, CommandType.Values values) {}

    private CommandParser() {}

    /** Returns the command with the longest name that the line begins with. */
    static CommandType find(List<CommandType> commands, String line) throws CommandRefusal {
        List<String> words = words(line, 0);
        CommandType found = null;
        for (CommandType command : commands) {
            if (command.name().equals(beginning(words, length(command)))
                    && (found == null || length(command) > length(found))) {
                found = command;
            }
        }
        if (found == null) {
            List<String> names = commands.stream().map(CommandType::name).toList();
            List<String> kin = names.stream()
                    .filter(name -> name.startsWith(beginning(words, 1) + " "))
                    .toList();
            throw new CommandRefusal("there is no such command"
                    + Spelling.nearest(beginning(words, 2), names)
                            .filter(near -> words.size() > 1 || kin.isEmpty())
                            .map(near -> "; did you mean " + near + "?")
                            .orElse(
                                    kin.isEmpty()
                                            ? "; the dictionary lists them"
                                            : "; there are: " + String.join(", ", kin)));
        }
        return found;
    }

    static Call parse(List<CommandType> commands, String line) throws CommandRefusal {
        CommandType found = find(commands, line);
        List<Argument> arguments = found.arguments();
        boolean rest = !arguments.isEmpty()
                && arguments.get(arguments.size() - 1) instanceof Argument.Text text
                && text.rest();
        List<String> words = words(line, rest ? length(found) + arguments.size() : 0);
        List<String> given = words.subList(length(found), words.size());
        if (given.size() != arguments.size()) {
            throw new CommandRefusal("the command is written: " + found.name()
                    + arguments.stream().map(each -> " " + each.name()).collect(Collectors.joining()));
        }
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            values.add(value(arguments.get(i), given.get(i)));
        }
        return new Call(found, new CommandType.Values(values));
    }

    private static Object value(Argument argument, String word) throws CommandRefusal {
        if (argument instanceof Argument.Real real) {
            double number = Numbers.real(word).orElse(Double.NaN);
            if (!(number >= real.min() && number <= real.max())) {
                throw new CommandRefusal(real.name() + " must be a number from " + Numbers.plain(real.min()) + " to "
                        + Numbers.plain(real.max()) + ", not " + word);
            }
            return number;
        } else if (argument instanceof Argument.Whole whole) {
            OptionalLong number = Numbers.integer(word);
            if (number.isEmpty() || number.getAsLong() < whole.min() || number.getAsLong() > whole.max()) {
                throw new CommandRefusal(whole.name() + " must be a whole number from " + whole.min() + " to "
                        + whole.max() + ", not " + word);
            }
            return number.getAsLong();
        } else if (argument instanceof Argument.Choice choice) {
            return choice.options().stream()
                    .filter(word::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() ->
                            new CommandRefusal(choice.name() + " cannot be " + word + hint(word, choice.options())));
        }
        return word;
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

    private static List<String> words(String line, int most) {
        return List.of(line.replaceAll("\\h", " ").strip().split("\\s+", most));
    }

    private static int length(CommandType command) {
        return command.name().split(" ", -1).length;
    }

    private static String beginning(List<String> words, int count) {
        return String.join(" ", words.subList(0, Math.min(count, words.size()))).toLowerCase(Locale.ROOT);
    }
}
