package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import spindle.ground.internal.archive.ChannelHistory;
import spindle.ground.internal.archive.History;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.station.GroundStation;

/** The routes that read the archive. */
final class ArchiveApi {
    private static final int MOST_CHANNELS = 48;
    private static final int POINTS = 1000;
    private static final int MARKS = 150;
    private static final int MOST_ROWS = 5000;
    private static final double LONGEST_SECONDS = 1e12;

    /** A span of the timeline, in milliseconds. */
    private record Span(long from, long to) {}

    private final GroundStation station;

    ArchiveApi(GroundStation station) {
        this.station = station;
    }

    JsonNode events(Query query) throws IOException, Rejection {
        try (History history = station.history()) {
            return history.events(query.text("text"), query.has("trouble"), (int) query.number("most", MOST_ROWS, 100));
        }
    }

    JsonNode commands(Query query) throws IOException, Rejection {
        try (History history = station.history()) {
            return history.commands(query.text("text"), query.has("all") ? "" : GroundStation.OWN_ORIGIN, (int)
                    query.number("most", MOST_ROWS, 100));
        }
    }

    JsonNode series(Query query) throws IOException, Rejection {
        List<String> names = channels(query);
        GroundStation.Holdings holdings = station.holdings();
        try (History history = station.history()) {
            ChannelHistory channels = history.channels(holdings.logs(), holdings.timeline());
            long now = holdings.timeline().endOf(station.currentValues().epoch());
            Span span = span(query, channels, now);
            // A page that follows the present has the rest already.
            long since = Math.max(span.from(), millis(query, "since", 0));
            long length = span.to() - span.from();
            ObjectNode answer = Messages.object()
                    .put("from", span.from() / 1e3)
                    .put("to", span.to() / 1e3)
                    .put("now", now / 1e3);
            answer.set("epochs", channels.epochs(span.from(), span.to()));
            answer.set("marks", channels.marks(since, span.to(), Math.max(1, length / MARKS)));
            return answer.set("series", channels.series(names, since, span.to(), Math.max(1, length / POINTS)));
        }
    }

    /** Returns a whole log, or chosen channels over a span. */
    Download csv(Query query) throws IOException, Rejection {
        GroundStation.Holdings holdings = station.holdings();
        if (!query.has("channels")) {
            if (!holdings.logs().contains(query.text("log"))) {
                throw new Rejection(404, "the archive's logs are: " + String.join(", ", holdings.logs()));
            }
            return csv((history, out) -> history.csv(query.text("log"), out));
        }
        List<String> names = channels(query);
        Span span;
        try (History history = station.history()) {
            span = span(
                    query,
                    history.channels(holdings.logs(), holdings.timeline()),
                    holdings.timeline().endOf(station.currentValues().epoch()));
        }
        return csv((history, out) ->
                history.channels(holdings.logs(), holdings.timeline()).csv(names, span.from(), span.to(), out));
    }

    private interface Export {
        void write(History history, Writer out) throws IOException;
    }

    private Download csv(Export export) {
        return new Download("text/csv; charset=utf-8", bytes -> {
            try (History history = station.history()) {
                Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
                export.write(history, out);
                out.flush();
            }
        });
    }

    private static List<String> channels(Query query) throws Rejection {
        List<String> channels = List.of(query.text("channels").split(",", -1));
        if (channels.size() > MOST_CHANNELS) {
            throw new Rejection(400, "ask for " + MOST_CHANNELS + " channels at most");
        }
        return channels;
    }

    private static Span span(Query query, ChannelHistory channels, long now) throws IOException, Rejection {
        if (query.has("from") && query.has("to") && !query.time("from").isBefore(query.time("to"))) {
            throw new Rejection(400, "the start of the span must be before its end");
        }
        long to = query.has("to") ? channels.place(query.time("to")) : millis(query, "end", now);
        long from = query.has("from") ? channels.place(query.time("from")) : to - millis(query, "span", 600_000);
        return new Span(Math.max(0, Math.min(from, to)), to);
    }

    private static long millis(Query query, String name, long fallback) throws Rejection {
        return Math.round(1e3 * query.number(name, LONGEST_SECONDS, fallback / 1e3));
    }
}
