package spindle.ground.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import spindle.ground.internal.NameFamilies.Family;
import spindle.ground.internal.NameFamilies.Row;
import spindle.ground.internal.command.Messages;

/** Writes a JSON dictionary as a page of Markdown. */
public final class ReferencePage {
    private static final int LEAST_SHARED_USES = 3;

    private final StringBuilder page = new StringBuilder("""
            # Reference

            This page lists the spacecraft's commands, telemetry, events and parameters. `obc dictionary --format markdown`
            writes it. Before a hazardous command, send `arm` with that command's name.
            """);

    private ReferencePage() {}

    public static String of(JsonNode dictionary) {
        ReferencePage writer = new ReferencePage();
        writer.commands(dictionary.path("commands"));
        writer.families(
                "Channels",
                "Name | Type | Unit | Meaning",
                dictionary.path("channels"),
                channel -> row(channel, text(channel, "type"), text(channel, "unit"), text(channel, "description")));
        writer.families(
                "Groups",
                "Name | APID | Channels",
                dictionary.path("groups"),
                group -> row(group, text(group, "apid"), codes(group.path("channels"))));
        writer.families(
                "Limits",
                "Name | Channel | Red low | Yellow low | Yellow high | Red high",
                dictionary.path("limits"),
                limit -> row(
                        limit,
                        code(limit.path("channel").asText()),
                        text(limit, "red_low"),
                        text(limit, "yellow_low"),
                        text(limit, "yellow_high"),
                        text(limit, "red_high")));
        writer.families(
                "Events",
                "Name | Severity | Fields | Meaning",
                dictionary.path("events"),
                event -> row(event, text(event, "severity"), codes(event.path("fields")), text(event, "description")));
        writer.families(
                "Parameters",
                "Name | Value | Allowed values | Takes effect",
                dictionary.path("parameters"),
                parameter -> new Row(
                        parameter.path("name").asText(),
                        "`" + cell(parameter.path("value").asText()) + "`",
                        List.of(
                                text(parameter, "kind"),
                                parameter.path("restart").asBoolean() ? "after a restart" : "at once")));
        return writer.page.toString();
    }

    private static Row row(JsonNode thing, String... cells) {
        return new Row(thing.path("name").asText(), "", List.of(cells));
    }

    private void commands(JsonNode commands) {
        Map<String, List<String>> uses = new LinkedHashMap<>();
        commands.forEach(command -> command.path("arguments")
                .forEach(each -> uses.computeIfAbsent(text(each, "name"), name -> new ArrayList<>())
                        .add(argument(each))));
        List<String> shared = uses.values().stream()
                .filter(all ->
                        all.size() >= LEAST_SHARED_USES && Set.copyOf(all).size() == 1)
                .map(all -> all.get(0))
                .filter(values -> !values.isEmpty())
                .toList();
        table(
                "Commands",
                shared.stream().map(values -> "In every command, " + values).toList(),
                "Command | Arguments | What it does",
                commands.valueStream().map(command -> command(command, shared)).toList());
    }

    private static List<String> command(JsonNode command, List<String> shared) {
        JsonNode arguments = command.path("arguments");
        return List.of(
                code(command.path("name").asText()
                        + join(arguments, "", each -> " " + each.path("name").asText())),
                arguments
                        .valueStream()
                        .map(ReferencePage::argument)
                        .filter(values -> !values.isEmpty() && !shared.contains(values))
                        .collect(Collectors.joining("; ")),
                text(command, "description") + (command.path("hazardous").asBoolean() ? ". **Hazardous**" : ""));
    }

    private void families(String title, String head, JsonNode things, Function<JsonNode, Row> row) {
        NameFamilies grouped = new NameFamilies(things.valueStream().map(row).toList());
        Map<String, Set<String>> members = grouped.membersByPrefix();
        table(
                title,
                members.entrySet().stream()
                        .map(each -> "In " + code(each.getKey() + "*") + ", the `*` stands for each of "
                                + codes(each.getValue()))
                        .toList(),
                head,
                grouped.families().stream()
                        .map(family -> cells(family, members.getOrDefault(family.prefix(), Set.of())))
                        .toList());
    }

    private static List<String> cells(Family family, Set<String> all) {
        Map<String, List<String>> byValue = new LinkedHashMap<>();
        family.members()
                .forEach((member, row) -> byValue.computeIfAbsent(row.value(), value -> new ArrayList<>())
                        .add(plain(member)));
        Set<String> own = family.members().keySet();
        List<String> cells = new ArrayList<>();
        cells.add(
                own.size() == 1
                        ? code(family.first().name())
                        : code(family.prefix() + "*" + family.suffix()) + exceptions(own, all));
        if (byValue.size() > 1) {
            cells.add(byValue.entrySet().stream()
                    .map(each -> each.getKey() + " for " + String.join(", ", each.getValue()))
                    .collect(Collectors.joining("; ")));
        } else if (!family.first().value().isEmpty()) {
            cells.add(family.first().value());
        }
        cells.addAll(family.first().cells());
        return cells;
    }

    private static String exceptions(Set<String> own, Set<String> all) {
        Set<String> others = new LinkedHashSet<>(all);
        others.removeAll(own);
        if (others.isEmpty()) {
            return "";
        }
        return others.size() * 2 < own.size() ? ", except for " + codes(others) : ", only for " + codes(own);
    }

    private void table(String title, List<String> notes, String head, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            page.append("\n## ").append(title).append("\n\n");
            notes.forEach(note -> page.append("- ").append(note).append(".\n"));
            page.append(notes.isEmpty() ? "| " : "\n| ").append(head).append(" |\n|");
            page.append(" --- |".repeat(head.split("\\|", -1).length)).append('\n');
            rows.forEach(
                    row -> page.append("| ").append(String.join(" | ", row)).append(" |\n"));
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

    private static String codes(Set<String> names) {
        return names.stream().map(ReferencePage::code).collect(Collectors.joining(", "));
    }

    private static String codes(JsonNode names) {
        return join(names, ", ", each -> code(each.asText()));
    }

    private static String join(JsonNode list, String between, Function<JsonNode, String> form) {
        return list.valueStream().map(form).collect(Collectors.joining(between));
    }

    private static String code(String text) {
        return text.isEmpty() ? "" : "`" + cell(text) + "`";
    }

    private static String cell(String text) {
        return Messages.printable(text).replace("|", "\\|").replace('`', '\'');
    }

    private static String text(JsonNode thing, String key) {
        return plain(thing.path(key).asText(""));
    }

    /** Leaves code spans as they are, and lets nothing else pass for markup. */
    private static String plain(String text) {
        String[] parts = Messages.printable(text).split("`", -1);
        for (int i = 0; i < parts.length; i++) {
            parts[i] = i % 2 == 1 ? code(parts[i]) : parts[i].replaceAll("[\\\\|<*\\[&]", "\\\\$0");
        }
        return String.join("", parts);
    }
}
