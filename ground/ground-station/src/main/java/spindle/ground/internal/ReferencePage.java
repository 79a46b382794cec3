package spindle.ground.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spindle.ground.internal.command.Messages;

/** Writes a JSON dictionary as a page of Markdown. */
public final class ReferencePage {
    private final StringBuilder page = new StringBuilder();

    private ReferencePage() {}

    public static String of(JsonNode dictionary) {
        ReferencePage writer = new ReferencePage();
        writer.page.append(
                "# Reference\n\nWritten by `obc dictionary --format markdown`. A hazardous command needs `arm` first.\n");
        writer.table(
                "Commands",
                "words | arguments | does",
                dictionary.path("commands"),
                command -> List.of(
                        code(command.path("name").asText()
                                + join(
                                        command.path("arguments"),
                                        "",
                                        each -> " " + each.path("name").asText())),
                        join(command.path("arguments"), "; ", ReferencePage::argument)
                                .replaceAll("^(; )+|(; )+$|(?<=; )(; )+", ""),
                        text(command, "description")
                                + (command.path("hazardous").asBoolean() ? ". **Hazardous**" : "")));
        writer.table(
                "Channels",
                "name | type | unit | meaning",
                dictionary.path("channels"),
                channel -> List.of(
                        name(channel), text(channel, "type"), text(channel, "unit"), text(channel, "description")));
        writer.table(
                "Groups",
                "name | APID | channels",
                dictionary.path("groups"),
                group -> List.of(name(group), text(group, "apid"), codes(group.path("channels"))));
        writer.table(
                "Limits",
                "name | channel | red low | yellow low | yellow high | red high",
                dictionary.path("limits"),
                limit -> Stream.concat(
                                Stream.of(
                                        name(limit), code(limit.path("channel").asText())),
                                Stream.of("red_low", "yellow_low", "yellow_high", "red_high")
                                        .map(key -> text(limit, key)))
                        .toList());
        writer.table(
                "Events",
                "name | severity | fields | meaning",
                dictionary.path("events"),
                event -> List.of(
                        name(event), text(event, "severity"), codes(event.path("fields")), text(event, "description")));
        writer.table(
                "Parameters",
                "name | value | may be | takes effect",
                dictionary.path("parameters"),
                parameter -> List.of(
                        name(parameter),
                        code(parameter.path("value").asText()),
                        text(parameter, "kind"),
                        parameter.path("restart").asBoolean() ? "at the next start" : "at once"));
        return writer.page.toString();
    }

    private void table(String title, String head, JsonNode rows, Function<JsonNode, List<String>> cells) {
        if (!rows.isEmpty()) {
            page.append("\n## ").append(title).append("\n\n| ").append(head).append(" |\n|");
            page.append(" --- |".repeat(head.split("\\|", -1).length)).append('\n');
            rows.forEach(row -> page.append("| ")
                    .append(String.join(" | ", cells.apply(row)))
                    .append(" |\n"));
        }
    }

    private static String argument(JsonNode argument) {
        String values = argument.has("options")
                ? codes(argument.path("options"))
                : argument.has("min")
                        ? text(argument, "min") + " to " + text(argument, "max") + " " + text(argument, "unit")
                        : "";
        return values.isEmpty() ? "" : text(argument, "name") + ": " + values.strip();
    }

    private static String name(JsonNode thing) {
        return code(thing.path("name").asText());
    }

    private static String codes(JsonNode names) {
        return join(names, ", ", each -> code(each.asText()));
    }

    private static String join(JsonNode list, String between, Function<JsonNode, String> form) {
        return list.valueStream().map(form).collect(Collectors.joining(between));
    }

    private static String code(String text) {
        String cell = Messages.printable(text).replace("|", "\\|").replace('`', '\'');
        return cell.isEmpty() ? "" : "`" + cell + "`";
    }

    /** Leaves code spans as they are, and lets nothing else pass for markup. */
    private static String text(JsonNode thing, String key) {
        String[] parts = Messages.printable(thing.path(key).asText("")).split("`", -1);
        for (int i = 0; i < parts.length; i++) {
            parts[i] = i % 2 == 1 ? code(parts[i]) : parts[i].replaceAll("[\\\\|<*\\[&]", "\\\\$0");
        }
        return String.join("", parts);
    }
}
