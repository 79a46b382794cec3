package spindle.flatsat.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** Runs the demo, and lists the MQTT topics that it uses and the HTTP routes that it answers, with their JSON fields. */
final class NetworkListing {
    private static final List<String> TOPICS = List.of(
            "status",
            "dictionary",
            "event",
            "packet",
            "cmd",
            "ack",
            "file",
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
            "/api/minmax",
            "/api/faults",
            "/api/events?most=1&text=obc",
            "/api/series?channels=battery.voltage&span=60",
            "/api/csv?log=event");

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
                        release.configuration("simulated.toml").toString(),
                        "--state",
                        "state",
                        "--speed",
                        "100",
                        "--mqtt-port",
                        "0",
                        "--http-port",
                        "0"))) {
            NetworkListing network = new NetworkListing(demo);
            network.topics(demo.awaitOutput("(tcp://127\\.0\\.0\\.1:\\d+)\\s"));
            network.routes();
            return network.listing;
        }
    }

    private void topics(String broker) throws Exception {
        try (MqttProbe ground = new MqttProbe(broker)) {
            demo.await("the topic obc/sat1/status", () -> ground.first("status"));
            for (String command : COMMANDS) {
                // The ground station may not have reached the broker yet.
                demo.await("an answer on obc/sat1/ack to POST /api/command " + command, () -> {
                    request("/api/command", "{\"command\": \"" + command + "\"}");
                    Thread.sleep(100);
                    return ground.on("ack")
                            .filter(ack -> ack.path("command").asText().equals(command))
                            .filter(ack -> ack.path("status").asText().equals("done"))
                            .findFirst();
                });
            }
            for (String topic : TOPICS) {
                MqttMessage message = demo.await("the topic obc/sat1/" + topic, () -> ground.first(topic));
                offers("MQTT obc/sat1/" + topic, message.getPayload());
            }
        }
        // These two are published once, so a client that comes now gets them only if they are retained.
        try (MqttProbe late = new MqttProbe(broker)) {
            for (String topic : List.of("status", "dictionary")) {
                demo.await("a retained message on obc/sat1/" + topic, () -> late.first(topic));
                listing.offers("MQTT obc/sat1/" + topic + " is retained");
            }
        }
    }

    private void routes() throws Exception {
        // The station has its own connection to the broker, and may be behind the probe.
        demo.await("data from GET /api/minmax", () -> request("/api/minmax", "").filter(body -> body.length > 100));
        for (String path : PAGES) {
            request(path, "").ifPresent(body -> offers("GET " + path, body));
        }
        request("/api/command", "{\"command\": \"noop\"}").ifPresent(body -> offers("POST /api/command", body));
        request("/api/fault", "{\"fault\": \"gnss-missing\"}").ifPresent(body -> offers("POST /api/fault", body));
    }

    /** Sends a GET, or a POST if there is a body. Returns the answer if its status is 200. */
    private Optional<byte[]> request(String path, String json) throws IOException {
        HttpURLConnection http =
                (HttpURLConnection) URI.create(page + path).toURL().openConnection(Proxy.NO_PROXY);
        http.setReadTimeout(60_000);
        try {
            if (!json.isEmpty()) {
                http.setDoOutput(true);
                http.setRequestProperty("Content-Type", "application/json");
                http.getOutputStream().write(json.getBytes(UTF_8));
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
                    .forEach(field -> listing.offers(subject + " has " + field));
        }
    }
}
