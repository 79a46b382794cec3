package spindle.flatsat.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** Runs the demo, and lists the MQTT topics that it uses and the HTTP routes that it answers, with their JSON fields. */
final class NetworkListing {
    /** The demo's configuration. Releases with the same text in it share one demo, so it must not name another file. */
    static final String CONFIGURATION = "simulated.toml";

    private static final String NOOP = "{\"command\": \"noop\"}";
    private static final long RESEND_NANOS = Duration.ofSeconds(1).toNanos();
    private static final List<String> RETAINED = List.of("status", "dictionary", "link");
    private static final List<String> TOPICS = List.of(
            "status",
            "dictionary",
            "event",
            "packet",
            "cmd",
            "ack",
            "file",
            "link",
            "query",
            "report",
            "chunk",
            "receipt",
            "piece",
            "tm/health",
            "tm/attitude",
            "tm/wheels",
            "tm/minmax",
            "tm/wod",
            "tm/experiment");
    private static final List<String> COMMANDS =
            List.of("payload mode EXPERIMENT_F", "log export event 0 0 note", "file send note 0 4");
    private static final List<String> PAGES = List.of(
            "/",
            "/api/state",
            "/api/dictionary",
            "/api/xtce",
            "/api/faults",
            "/api/events?most=1&text=obc",
            "/api/series?channels=battery.voltage&span=60",
            "/api/csv?log=event",
            "/api/csv?channels=battery.voltage&span=60",
            "/api/orbit",
            "/api/parameters",
            "/api/commands?most=1&text=payload",
            "/api/queue?most=1");
    /** These fields depend on what the station has learnt so far, or on the measured speed of the link. */
    private static final Set<String> OCCASIONAL = Set.of(
            "GET /api/orbit has problem",
            "GET /api/orbit has source",
            "GET /api/orbit has epoch",
            "GET /api/orbit has track",
            "GET /api/state has abridged",
            "MQTT obc/sat1/tm/health has abridged");

    private final Listing listing = new Listing();
    private final ObcProcess demo;
    private final String page;

    private NetworkListing(ObcProcess demo) throws Exception {
        this.demo = demo;
        page = demo.awaitOutput("(http://127\\.0\\.0\\.1:\\d+)/");
    }

    static Listing of(Release release, Path scratch) throws Exception {
        try (ObcProcess demo = new ObcProcess(
                scratch,
                List.of(
                        "demo",
                        "--config",
                        release.configuration(CONFIGURATION).toString(),
                        "--state",
                        "state",
                        "--speed",
                        "100",
                        "--mqtt-port",
                        "0",
                        "--http-port",
                        "0"))) {
            NetworkListing network = new NetworkListing(demo);
            String broker = demo.awaitOutput("(tcp://127\\.0\\.0\\.1:\\d+)\\s");
            String key = Files.readString(scratch.resolve("state/command.key")).strip();
            network.list(broker, HexFormat.of().parseHex(key));
            return network.listing;
        }
    }

    private void list(String broker, byte[] key) throws Exception {
        try (MqttProbe ground = new MqttProbe(broker)) {
            demo.await("the topic obc/sat1/status", () -> ground.first("status"));
            ground.queryCounter(key);
            for (String command : COMMANDS) {
                run(ground, command);
            }
            transfers();
            routes();
            retainedTopics(broker);
            // The extremes and the first whole-orbit record take a simulated minute, so they are left for the end.
            for (String topic : TOPICS) {
                MqttMessage message = demo.await("the topic obc/sat1/" + topic, () -> ground.first(topic));
                offers("MQTT obc/sat1/" + topic, message.getPayload());
            }
        }
        byte[] extremes = demo.await(
                "data from GET /api/minmax", () -> request("/api/minmax", "").filter(body -> body.length > 100));
        offers("GET /api/minmax", extremes);
        post("/api/fault", "{\"fault\": \"gnss-missing\"}");
    }

    private void retainedTopics(String broker) throws Exception {
        // These are published once, so a client that comes now gets them only if they are retained.
        try (MqttProbe late = new MqttProbe(broker)) {
            for (String topic : RETAINED) {
                demo.await("a retained message on obc/sat1/" + topic, () -> late.first(topic));
                listing.offers("MQTT obc/sat1/" + topic + " is retained");
            }
        }
    }

    /** Repeats the command until it is done, because the ground station may not have reached the broker yet. */
    private void run(MqttProbe ground, String command) throws Exception {
        AtomicLong due = new AtomicLong(System.nanoTime());
        demo.await("an answer on obc/sat1/ack to POST /api/command " + command, () -> {
            if (System.nanoTime() - due.get() >= 0) {
                request("/api/command", "{\"command\": \"" + command + "\"}");
                due.set(System.nanoTime() + RESEND_NANOS);
            }
            return ground.on("ack")
                    .filter(ack -> ack.path("command").asText().equals(command))
                    .filter(ack -> ack.path("status").asText().equals("done"))
                    .findFirst();
        });
    }

    /** Sends a file up and fetches it again, which also brings the topics of a transfer into use. */
    private void transfers() throws Exception {
        finished(post("/api/file/put?name=a.seq", "+0 noop"));
        long id = finished(post("/api/file/get", "{\"name\": \"a.seq\"}"));
        request("/api/file?id=" + id, "").ifPresent(body -> offers("GET /api/file?id=ID", body));
        post("/api/file/cancel", "{\"id\": " + id + "}");
    }

    /** Waits until a transfer is done, and returns its id. */
    private long finished(Optional<JsonNode> answer) throws Exception {
        long id = answer.orElseThrow(() -> new AssertionError("a route under /api/file/ refuses a transfer"))
                .path("id")
                .asLong();
        demo.await(
                "the end of the transfer " + answer.orElseThrow(),
                () -> request("/api/state", "").stream()
                        .flatMap(
                                state -> MqttProbe.json(state).path("transfers").valueStream())
                        .filter(transfer -> transfer.path("id").asLong() == id)
                        .filter(transfer -> transfer.path("status").asText().equals("done"))
                        .findFirst());
        return id;
    }

    private void routes() throws Exception {
        // The station has its own connection to the broker, and may be behind the probe.
        demo.await(
                "channels in GET /api/dictionary",
                () -> request("/api/dictionary", "")
                        .filter(body -> !MqttProbe.json(body).path("channels").isEmpty()));
        demo.await(
                "values and archived events in GET /api/state",
                () -> request("/api/state", "")
                        .map(MqttProbe::json)
                        .filter(state -> !state.path("values").isEmpty())
                        .filter(state -> state.at("/archive/logs/event/records").asLong() > 0));
        for (String path : PAGES) {
            request(path, "").ifPresent(body -> offers("GET " + path, body));
        }
        post("/api/command", NOOP);
        post("/api/alarms/acknowledge", "{\"ids\": [1]}");
        post("/api/sequence/check", "{\"name\": \"a.seq\", \"text\": \"+0 noop\"}");
        post("/api/sequence/check", "{\"name\": \"a.seq\", \"text\": \"+0 no-such-command\"}");
        // A command cannot be cancelled once it is sent, so another one goes ahead of it, and a lost race is repeated.
        demo.await("success of POST /api/queue and /api/queue/cancel", () -> {
            post("/api/queue", NOOP);
            Optional<JsonNode> entry = post("/api/queue", NOOP);
            return entry.isEmpty()
                    ? entry
                    : post("/api/queue/cancel", "{\"id\": " + entry.get().path("id") + "}");
        });
    }

    /** Lists a route if it accepts the body, and returns its answer. */
    private Optional<JsonNode> post(String path, String body) throws IOException {
        Optional<byte[]> answer = request(path, body);
        answer.ifPresent(bytes -> offers("POST " + path, bytes));
        return answer.map(MqttProbe::json);
    }

    /** Sends a GET, or a POST if there is a body. Returns the answer if its status is 200. */
    private Optional<byte[]> request(String path, String body) throws IOException {
        HttpURLConnection http =
                (HttpURLConnection) URI.create(page + path).toURL().openConnection(Proxy.NO_PROXY);
        http.setReadTimeout(60_000);
        try {
            if (!body.isEmpty()) {
                http.setDoOutput(true);
                http.setRequestProperty(
                        "Content-Type", body.startsWith("{") ? "application/json" : "application/octet-stream");
                http.getOutputStream().write(body.getBytes(UTF_8));
            }
            return http.getResponseCode() == 200
                    ? Optional.of(http.getInputStream().readAllBytes())
                    : Optional.empty();
        } finally {
            http.disconnect();
        }
    }

    private void offers(String subject, byte[] body) {
        listing.offers(subject);
        if (body.length > 0 && body[0] == '{') {
            // A name with a dot is a channel, which is there only once it has had a value.
            MqttProbe.json(body)
                    .propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(field -> !field.contains("."))
                    .map(field -> subject + " has " + field)
                    .filter(line -> !OCCASIONAL.contains(line))
                    .forEach(listing::offers);
        }
    }
}
