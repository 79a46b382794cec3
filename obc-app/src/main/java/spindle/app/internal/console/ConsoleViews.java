package spindle.app.internal.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;

/** What only the console has: help, and tables of channels. */
final class ConsoleViews {
    private static final String OWN = """
            help [WORDS]    the commands that begin with these words
            tasks           each task's timing and queue
            wheels          each wheel's state
            show PREFIX     the channels whose names begin with this""";

    private final Dictionary dictionary;

    ConsoleViews(Dictionary dictionary) {
        this.dictionary = dictionary;
    }

    /** Returns the text to show, unless the line is a command. */
    Optional<String> of(String line) {
        String[] words = line.strip().toLowerCase(Locale.ROOT).split("\\s+", 2);
        String rest = words.length > 1 ? words[1] : "";
        return Optional.ofNullable(
                switch (words[0]) {
                    case "help", "?" -> help(rest);
                    case "tasks" ->
                        table(
                                "task",
                                List.of(
                                        "run_time",
                                        "lateness",
                                        "overruns",
                                        "failures",
                                        "queue_high_water",
                                        "queue_dropped"));
                    case "wheels" ->
                        table(
                                "wheel",
                                List.of(
                                        "state",
                                        "speed",
                                        "setpoint",
                                        "bus",
                                        "winding_temp_c",
                                        "resets",
                                        "missed",
                                        "flags"));
                    case "show" -> show(rest);
                    default -> null;
                });
    }

    private String help(String beginning) {
        List<String> lines = dictionary.commands().stream()
                .filter(command -> command.name().startsWith(beginning))
                .sorted(Comparator.comparing(CommandType::name))
                .map(command -> command.name()
                        + command.arguments().stream()
                                .map(each -> " " + usage(each))
                                .collect(Collectors.joining())
                        + "\n    " + command.description() + (command.hazardous() ? ". It must be armed first" : ""))
                .toList();
        if (lines.isEmpty()) {
            return "no command begins with these words; `help` lists them all";
        }
        return String.join("\n", lines) + (beginning.isEmpty() ? "\n\n" + OWN : "");
    }

    private static String usage(Argument argument) {
        return argument instanceof Argument.Choice choice && !choice.options().isEmpty()
                ? String.join("|", choice.options())
                : argument.name();
    }

    private String show(String prefix) {
        List<List<String>> rows = dictionary.channels().stream()
                .filter(channel -> channel.name().toLowerCase(Locale.ROOT).startsWith(prefix))
                .map(channel -> List.of(channel.name(), cell(channel.name()), channel.unit()))
                .toList();
        return rows.isEmpty() ? "no channel's name begins with this text" : aligned(rows);
    }

    private String table(String kind, List<String> columns) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of(kind), columns.stream()).toList());
        Pattern first = Pattern.compile(kind + "\\.([^.]+)\\." + columns.get(0));
        for (Channel channel : dictionary.channels()) {
            Matcher row = first.matcher(channel.name());
            if (row.matches()) {
                String name = row.group(1);
                rows.add(Stream.concat(
                                Stream.of(name), columns.stream().map(column -> cell(kind + "." + name + "." + column)))
                        .toList());
            }
        }
        return aligned(rows);
    }

    private String cell(String channel) {
        Object value = dictionary.reader(channel).map(Supplier::get).orElse(null);
        if (value instanceof Double real) {
            return new BigDecimal(real, new MathContext(6)).stripTrailingZeros().toPlainString();
        }
        return value == null ? "invalid" : value.toString().replaceAll("\\p{Cc}", "?");
    }

    private static String aligned(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length() + 2))
                        .collect(Collectors.joining())
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }
}
