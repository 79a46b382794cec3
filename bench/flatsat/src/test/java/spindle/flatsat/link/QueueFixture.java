package spindle.flatsat.link;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.orbit.PassPredictor;
import spindle.ground.internal.station.GroundStation;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;

/** A station and the flight program, over a link whose two directions the test cuts. */
abstract class QueueFixture {
    static final class Pass extends DirectLink {
        volatile boolean up;
        volatile boolean down;
        volatile boolean queries = true;
        volatile Listener station = (topic, payload) -> {};
        final List<byte[]> heldAcks = new CopyOnWriteArrayList<>();

        @Override
        public void start(Listener listener) {
            station = listener;
        }

        @Override
        void deliver(byte[] command) {
            if (up && (queries || !SignedCommand.isQuery(command))) {
                super.deliver(command);
            }
        }

        @Override
        public boolean offer(Topic topic, byte[] payload) {
            if (down) {
                station.heard(topic, payload);
            } else if (topic.equals(Topic.ACK)) {
                heldAcks.add(payload);
            }
            return super.offer(topic, payload);
        }

        void status(String word) {
            station.heard(Topic.STATUS, word.getBytes(StandardCharsets.UTF_8));
        }
    }

    final Pass pass = new Pass();
    final List<String> log = new CopyOnWriteArrayList<>();
    Path key;
    Orbiter orbiter;

    @TempDir
    Path folder;

    @AutoClose
    GroundStation station;

    @BeforeEach
    void start() throws Exception {
        key = folder.resolve("key");
        CommandKey.create(key);
        station = open(folder.resolve("ground"), pass);
    }

    void launch() throws Exception {
        orbiter = new Orbiter(CommandKey.read(key), pass::open, "payload.autostart=false");
    }

    GroundStation open(Path state, Transport transport) throws IOException {
        return new GroundStation(
                new GroundStation.Settings("sat1", key, state, GroundStation.Initiative.NONE, 10),
                transport,
                PassPredictor.forBench(),
                log::add);
    }

    long add(String text) throws IOException {
        return station.queue().add(text, Optional.empty()).orElseThrow().id();
    }

    String statuses() throws IOException {
        return station.queue().list(100).stream()
                .map(command -> command.status().word())
                .collect(Collectors.joining(" "));
    }

    /** Returns what the spacecraft says that it has run. */
    List<String> accepted() {
        return pass.heard(Topic.ACK).stream()
                .filter(ack -> ack.path("status").asText().equals("accepted"))
                .map(ack -> ack.path("command").asText())
                .toList();
    }
}
