package spindle.ground.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;

/** The latest word from one spacecraft, and the page that shows it. Any thread may call it. */
final class StatusView {
    private static final int EVENTS = 50;
    private static final int CELL_CHARS = 500;
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="refresh" content="2">
            <title>%1$s - Spindle</title>
            <style>
            :root { color-scheme: light dark; font: 15px system-ui, sans-serif }
            body { margin: 1rem 2rem }
            main { display: flex; flex-wrap: wrap; gap: 0 3rem }
            section + section { flex: 1 1 28rem }
            td { padding: .1rem 1rem .1rem 0; vertical-align: top; font-variant-numeric: tabular-nums }
            td:last-child { overflow-wrap: anywhere }
            </style>
            <h1>%1$s</h1>
            <p>Link: <strong>%2$s</strong></p>
            <main>
            <section><h2>Health</h2><p>%3$s</p><table>
            %4$s</table></section>
            <section><h2>Events</h2><p>Newest first</p><table>
            %5$s</table></section>
            </main>
            </html>
            """;

    private final String id;
    private final Deque<String> eventRows = new ArrayDeque<>();
    private String link = "connecting to the broker";
    private JsonNode health = MissingNode.getInstance();

    StatusView(String id) {
        this.id = id;
    }

    synchronized void link(String state) {
        link = state;
    }

    synchronized void health(JsonNode record) {
        if (record.path("values").isObject()) {
            health = record;
        }
    }

    synchronized void event(JsonNode event) {
        if (!event.has("name")) {
            return;
        }
        StringBuilder data = new StringBuilder();
        event.path("data")
                .properties()
                .forEach(field -> data.append(data.isEmpty() ? "" : ", ")
                        .append(field.getKey())
                        .append(": ")
                        .append(text(field.getValue())));
        eventRows.addFirst(row(time(event), text(event.path("severity")), text(event.path("name")), data.toString()));
        if (eventRows.size() > EVENTS) {
            eventRows.removeLast();
        }
    }

    synchronized String html() {
        StringBuilder values = new StringBuilder();
        health.path("values").properties().forEach(value -> values.append(row(value.getKey(), text(value.getValue()))));
        String taken = health.isMissingNode() ? "None yet" : "Taken at " + time(health);
        return PAGE.formatted(escape(id), escape(link), escape(taken), values, String.join("", eventRows));
    }

    private static String time(JsonNode record) {
        return String.format(
                Locale.ROOT,
                "epoch %d, %.1f s",
                record.path("epoch").asLong(),
                record.path("seconds").asDouble());
    }

    private static String text(JsonNode value) {
        if (value.isNull()) {
            return "invalid";
        }
        if (value.isFloatingPointNumber()) {
            return String.format(Locale.ROOT, "%.6g", value.asDouble());
        }
        return value.isTextual() ? value.textValue() : value.toString();
    }

    private static String row(String... cells) {
        StringBuilder row = new StringBuilder("<tr>");
        for (String cell : cells) {
            row.append("<td>").append(escape(cell)).append("</td>");
        }
        return row.append("</tr>\n").toString();
    }

    /** Enough for an element's content, the only place where outside text is put. */
    private static String escape(String text) {
        String shown = text.length() > CELL_CHARS ? text.substring(0, CELL_CHARS) + "..." : text;
        return shown.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
