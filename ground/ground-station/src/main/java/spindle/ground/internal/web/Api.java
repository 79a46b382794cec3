package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.sequence.Simulator;
import spindle.ground.internal.station.CommandQueue;
import spindle.ground.internal.station.GroundStation;
import spindle.ground.internal.station.ParameterTable;
import spindle.ground.internal.yamcs.Xtce;

/** The routes under {@code /api/}, which the page and users' scripts share. */
final class Api {
    private static final int MOST_ENDED = 5000;
    private static final double MOST_ID = 1e15;

    private final GroundStation station;
    private final QueueApi queue;
    private final ArchiveApi archive;
    private final SequenceApi sequences;
    private final Optional<DemoControls> demo;

    Api(GroundStation station, Optional<Simulator> simulator, Optional<DemoControls> demo) {
        this.station = station;
        queue = new QueueApi(station.queue());
        archive = new ArchiveApi(station);
        sequences = new SequenceApi(station, simulator);
        this.demo = demo;
    }

    /** Returns the answer of a route that gives no JSON, or nothing for any other. */
    Optional<Download> download(String path, Query query) throws IOException, Rejection {
        return Optional.ofNullable(
                switch (path) {
                    case "csv" -> archive.csv(query);
                    case "xtce" -> {
                        byte[] xtce =
                                Xtce.of(station.currentValues().dictionary()).getBytes(UTF_8);
                        yield new Download("application/xml; charset=utf-8", out -> out.write(xtce));
                    }
                    case "file" -> {
                        Path file = station.transfers()
                                .downloaded((long) query.number("id", MOST_ID, 0))
                                .filter(Files::isRegularFile)
                                .orElseThrow(() -> new Rejection(
                                        404, "no finished download has that id, or its file has been moved"));
                        yield new Download("application/octet-stream", out -> Files.copy(file, out));
                    }
                    default -> null;
                });
    }

    JsonNode get(String path, Query query) throws IOException, Rejection {
        return switch (path) {
            case "state" -> state();
            case "dictionary" -> station.currentValues().dictionary();
            case "minmax" -> station.currentValues().extremes();
            case "orbit" -> station.passes().toJson();
            case "parameters" -> new ParameterTable(station).toJson();
            case "faults" -> texts(controls().usages());
            case "queue" -> queue.list((int) query.number("most", MOST_ENDED, CommandQueue.MOST_QUEUED));
            case "commands" -> archive.commands(query);
            case "events" -> archive.events(query);
            case "series" -> archive.series(query);
            default -> throw new Rejection(404, "there is nothing here to GET");
        };
    }

    JsonNode post(String path, JsonNode body) throws IOException, Rejection {
        return switch (path) {
            case "command" ->
                Messages.object()
                        .put(
                                "counter",
                                Long.toUnsignedString(
                                        command(field(body, "command").strip())));
            case "queue" -> queue.add(field(body, "command").strip(), body);
            case "queue/cancel" -> queue.cancel(id(body.path("id")));
            case "alarms/acknowledge" -> acknowledge(body.path("ids"));
            case "sequence/check" -> sequences.check(field(body, "name").strip(), field(body, "text"));
            case "sequence/rehearse" -> sequences.rehearse(field(body, "name").strip(), field(body, "text"));
            case "file/get" -> station.transfers().download(field(body, "name").strip());
            case "file/cancel" -> {
                station.transfers().cancel(id(body.path("id")));
                yield station.state().path("transfers");
            }
            case "fault" -> {
                controls().apply(field(body, "fault").strip(), body.path("heal").asBoolean());
                yield texts(controls().active());
            }
            case "demo" -> steer(body);
            default -> throw new Rejection(404, "there is nothing here to POST");
        };
    }

    JsonNode upload(Query query, InputStream body) throws IOException {
        return station.transfers().upload(query.text("name"), body);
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

    private JsonNode acknowledge(JsonNode ids) throws Rejection {
        if (!ids.isArray()) {
            throw new Rejection(400, "the body must be a JSON object with the list \"ids\"");
        }
        Set<Long> all = new HashSet<>();
        for (JsonNode each : ids) {
            all.add(id(each));
        }
        station.alarms().acknowledge(all);
        return station.alarms().toJson();
    }

    private JsonNode steer(JsonNode body) throws Rejection {
        if (body.path("skip").asBoolean()) {
            controls().skipToPass();
        } else if (body.path("passes_only").isBoolean()) {
            controls().setPassesOnly(body.path("passes_only").asBoolean());
        } else {
            throw new Rejection(400, "the body must be a JSON object with the flag \"passes_only\" or \"skip\"");
        }
        return state().path("demo");
    }

    private JsonNode state() {
        ObjectNode state = station.state();
        demo.ifPresent(controls -> {
            state.set("faults", texts(controls.active()));
            state.putObject("demo").put("passes_only", controls.passesOnly()).put("skipping", controls.skipping());
        });
        return state;
    }

    private DemoControls controls() throws Rejection {
        return demo.orElseThrow(() -> new Rejection(404, "this works only in the demo"));
    }

    private static String field(JsonNode body, String name) throws Rejection {
        if (!body.path(name).isTextual()) {
            throw new Rejection(400, "the body must be a JSON object with the text \"" + name + "\"");
        }
        return body.path(name).asText();
    }

    private static long id(JsonNode id) throws Rejection {
        if (!id.isIntegralNumber() || !id.canConvertToLong()) {
            throw new Rejection(400, "the body must be a JSON object, and an id must be a whole number");
        }
        return id.asLong();
    }

    private static ArrayNode texts(List<String> texts) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        texts.forEach(array::add);
        return array;
    }
}
