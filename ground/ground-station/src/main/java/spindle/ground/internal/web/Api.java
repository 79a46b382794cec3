package spindle.ground.internal.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spindle.ground.internal.archive.History;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.station.CommandQueue;
import spindle.ground.internal.station.GroundStation;

/** Answers the page's questions, and takes its commands. */
final class Api {
    private static final int MOST_CHANNELS = 48;
    private static final int POINTS = 1000;
    private static final int MOST_EVENTS = 5000;
    private static final int MOST_ENDED = 5000;
    private static final double LONGEST_SECONDS = 1e12;

    private final GroundStation station;
    private final QueueApi queue;
    private final Optional<FaultPanel> faults;

    Api(GroundStation station, Optional<FaultPanel> faults) {
        this.station = station;
        queue = new QueueApi(station.queue());
        this.faults = faults;
    }

    JsonNode get(String path, Map<String, String> query) throws IOException, Rejection {
        return switch (path) {
            case "state" -> state();
            case "dictionary" -> station.currentValues().dictionary();
            case "minmax" -> station.currentValues().extremes();
            case "faults" -> texts(panel().usages());
            case "queue" -> queue.list((int) number(query, "most", MOST_ENDED, CommandQueue.MOST_QUEUED));
            case "events" -> events(query);
            case "series" -> series(query);
            default -> throw new Rejection(404, "there is nothing here to GET");
        };
    }

    JsonNode post(String path, JsonNode body) throws IOException, Rejection {
        switch (path) {
            case "command" -> {
                return Messages.object().put("counter", Long.toUnsignedString(command(field(body, "command"))));
            }
            case "queue" -> {
                return queue.add(field(body, "command"), body);
            }
            case "queue/cancel" -> {
                return queue.cancel(body);
            }
            case "fault" -> {
                panel().apply(field(body, "fault"), body.path("heal").asBoolean());
                return texts(panel().active());
            }
            default -> throw new Rejection(404, "there is nothing here to POST");
        }
    }

    private long command(String text) throws IOException, Rejection {
        Commander.Sent sent = station.send(text, "page");
        try {
            return sent.awaitCounter();
        } catch (InterruptedException e) {
            sent.abandon("the station is ending");
            Thread.currentThread().interrupt();
            throw new Rejection(503, "the station is ending");
        }
    }

    private JsonNode state() {
        ObjectNode state = station.state();
        faults.ifPresent(panel -> state.set("faults", texts(panel.active())));
        return state;
    }

    private JsonNode events(Map<String, String> query) throws IOException, Rejection {
        int most = (int) number(query, "most", MOST_EVENTS, 100);
        try (History history = station.history()) {
            return history.events(query.getOrDefault("text", ""), query.containsKey("trouble"), most);
        }
    }

    private JsonNode series(Map<String, String> query) throws IOException, Rejection {
        List<String> channels = List.of(query.getOrDefault("channels", "").split(",", -1));
        if (channels.size() > MOST_CHANNELS) {
            throw new Rejection(400, "ask for " + MOST_CHANNELS + " channels at most");
        }
        GroundStation.Holdings holdings = station.holdings();
        double now = holdings.timeline().endOf(station.currentValues().epoch()) / 1e3;
        double to = number(query, "end", LONGEST_SECONDS, now);
        double from = Math.max(0, to - number(query, "span", LONGEST_SECONDS, 600));
        // A page that follows the present has the rest already.
        double since = Math.max(from, number(query, "since", LONGEST_SECONDS, 0));
        ObjectNode answer = Messages.object().put("from", from).put("to", to).put("now", now);
        ArrayNode epochs = answer.putArray("epochs");
        holdings.timeline().epochs().stream()
                .filter(each -> each.startMillis() <= to * 1e3 && each.startMillis() + each.millis() >= from * 1e3)
                .forEach(each -> epochs.addObject().put("epoch", each.epoch()).put("start", each.startMillis() / 1e3));
        try (History history = station.history()) {
            return answer.set(
                    "series",
                    history.series(
                            channels,
                            holdings.logs(),
                            holdings.timeline(),
                            Math.round(since * 1e3),
                            Math.round(to * 1e3),
                            Math.max(1, Math.round((to - from) * 1e3 / POINTS))));
        }
    }

    private FaultPanel panel() throws Rejection {
        return faults.orElseThrow(() -> new Rejection(404, "faults can be injected only in the demo"));
    }

    private static String field(JsonNode body, String name) throws Rejection {
        if (!body.path(name).isTextual()) {
            throw new Rejection(400, "the body must be a JSON object with the text \"" + name + "\"");
        }
        return body.path(name).asText().strip();
    }

    private static double number(Map<String, String> query, String name, double most, double fallback)
            throws Rejection {
        String text = query.get(name);
        if (text == null) {
            return fallback;
        }
        if (!text.matches("[0-9]{1,13}(\\.[0-9]{1,20})?") || Double.parseDouble(text) > most) {
            throw new Rejection(400, name + " must be a number from 0 to " + (long) most);
        }
        return Double.parseDouble(text);
    }

    private static ArrayNode texts(List<String> texts) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        texts.forEach(array::add);
        return array;
    }
}
