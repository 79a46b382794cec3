package spindle.flatsat.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.flatsat.internal.physics.Start;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.settings.internal.Document;
import spindle.settings.internal.Section;

/** The reference spacecraft at rest, as its operators see it: by the messages that reach the ground. */
final class Mission {
    record Message(double t, String topic, JsonNode json) {}

    static final CommandKey KEY = CommandKey.of(new byte[32]);
    private static final ObjectMapper JSON = new ObjectMapper();

    final Station station;
    final Bench bench;
    final List<Message> heard = new ArrayList<>();
    final List<byte[]> packets = new ArrayList<>();
    private final FaultCatalogue faults;
    private long counter;
    private boolean tasksMayFail;

    Mission(String... settings) throws Exception {
        this(station -> {}, settings);
    }

    interface Preparation {
        void of(Station station) throws Exception;
    }

    Mission(Preparation beforeStart, String... settings) throws Exception {
        Document document = Document.read(Home.flatsatConfig());
        document.set("payload.autostart=false");
        document.set("flatsat.rate_deg_s=[0,0,0]");
        Arrays.stream(settings).forEach(document::set);
        Configuration configuration = Configuration.read(document);
        FlightConfig config = configuration.config();
        station = new Station(config.id(), 0, Section.empty());
        beforeStart.of(station);
        Start start = Start.read(Section.empty(), config);
        WheelRig wheels = WheelRig.of(config.wheels(), document, start.wheelsRadPerSec(), 0);
        bench = new Bench(configuration, wheels, new Spacecraft(config, start, wheels.momentumNms(), 0), station);
        faults = new FaultCatalogue(bench);
        station.offer(faults);
        station.observe(
                bench,
                List.of(Observer.ofEvents(
                        (t, event) -> assertThat(tasksMayFail || !event.name().equals("task.failed"))
                                .as(event.line())
                                .isTrue())));
        station.ground().listen(this::hear);
    }

    void expectFailedTasks() {
        tasksMayFail = true;
    }

    void run(double seconds) throws IOException {
        bench.runUntil(bench.nanos() + Math.round(seconds * 1e9));
    }

    void fault(String words) {
        faults.read(words).inject().run();
    }

    void heal(String words) {
        faults.read(words).heal().run();
    }

    byte[] signed(String text, CommandKey key) {
        return SignedCommand.sign(new Command(++counter, OptionalLong.empty(), Optional.empty(), text), "sat1", key);
    }

    /** Returns the command's last answer, as {@code status: reason}. */
    String command(String text) throws IOException {
        return command(text, KEY);
    }

    String command(String text, CommandKey key) throws IOException {
        int from = heard.size();
        station.ground().deliver(signed(text, key));
        for (int tenth = 0; tenth < 3000; tenth++) {
            run(0.1);
            for (; from < heard.size(); from++) {
                JsonNode ack = heard.get(from).json();
                if (ack.path("counter").asLong() == counter
                        && !ack.path("status").asText().equals("accepted")) {
                    return ack.path("status").asText() + ": "
                            + ack.path("reason").asText();
                }
            }
        }
        throw new AssertionError(text + " was not answered");
    }

    void file(String name, String text) throws IOException {
        station.files().write(name, text.getBytes(UTF_8));
    }

    List<JsonNode> on(String topic) {
        return heard.stream()
                .filter(message -> message.topic().equals(topic))
                .map(Message::json)
                .toList();
    }

    /** Returns the events of a name, each once. */
    List<JsonNode> events(String name) {
        return on("event").stream()
                .filter(event -> event.path("name").asText().equals(name))
                .distinct()
                .toList();
    }

    JsonNode value(String channel) {
        List<JsonNode> health = on("tm/health");
        return health.get(health.size() - 1).path("values").path(channel);
    }

    private void hear(Topic topic, byte[] payload) {
        try {
            if (topic.equals(Topic.PACKET)) {
                packets.add(payload);
            } else {
                heard.add(new Message(bench.seconds(), topic.path(), JSON.readTree(payload)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
