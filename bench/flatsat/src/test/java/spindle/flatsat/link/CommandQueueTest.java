package spindle.flatsat.link;

import java.util.ArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import java.util.stream.Collectors;
import spindle.link.internal.CommandKey;
import spindle.ground.internal.command.Commander;
import java.util.concurrent.CopyOnWriteArrayList;
import java.sql.DriverManager;
import java.time.Duration;
import java.nio.file.Files;
import spindle.ground.internal.station.GroundStation;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import spindle.link.internal.MqttLink;
import spindle.link.internal.MqttSettings;
import spindle.ground.internal.command.MqttTransport;
import java.util.Optional;
import java.nio.file.Path;
import java.sql.SQLException;
import spindle.link.internal.SignedCommand;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.Statement;
import spindle.ground.internal.command.Transport;
import spindle.link.internal.Topic;

/** The station's queue against the flight program, over a link whose two directions the test cuts. */
class CommandQueueTest {
    private static final class Pass extends DirectLink {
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

    private final Pass pass = new Pass();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private Path key;
    private Orbiter orbiter;

    @TempDir
    Path folder;

    @AutoClose
    private GroundStation station;

    @BeforeEach
    void start() throws Exception {
        key = folder.resolve("key");
        CommandKey.create(key);
        station = open(folder.resolve("ground"), pass);
    }

    @Test
    void commandsOutliveTheStationAndRunInOrderExceptThoseCancelledOrExpired() throws Exception {
        launch();
        add("arm preflight init");
        long cancelled = add("payload mode MANUAL");
        station.queue().add("payload mode DIAGNOSTIC", Optional.of(Instant.now().plusMillis(50)));
        add("no such command");
        add("arm obc restart");
        add("disarm");
        add("obc restart");
        add("noop");
        station.queue().cancel(cancelled);
        station.close();
        station = open(folder.resolve("ground"), pass);
        Eventually.holds("one has expired", () -> statuses().contains("expired"));
        assertThat(pass.sent).isEmpty();

        pass.up = true;
        pass.down = true;
        orbiter.flyUntil("the queue is empty", () -> statuses().endsWith("done"));

        assertThat(statuses()).isEqualTo("done cancelled expired refused done done refused done");
        assertThat(accepted()).containsExactly("arm preflight init", "arm obc restart", "disarm", "noop");
        assertThat(station.queue().list(10).get(6).reason()).contains("hazardous");
        assertThat(log).hasSize(4).anyMatch(line -> line.contains("(payload mode DIAGNOSTIC): expired"));
    }

    @Test
    void aStaleOnlineOrADownlinkAloneSpendsNoCommand() throws Exception {
        launch();
        add("disarm");
        pass.status("online");
        Eventually.holds("the station has asked", () -> !pass.sent.isEmpty());
        pass.down = true;
        orbiter.fly(Duration.ofSeconds(5));
        // Any other command would by now have taken its counter from health, and have left.
        Thread.sleep(1300);

        assertThat(pass.sent).allMatch(SignedCommand::isQuery);
        assertThat(statuses()).isEqualTo("queued");
        assertThat(station.state().at("/queue/waiting").asText()).contains("has not answered");
    }

    @Test
    void aCommandThatLosesItsAnswerIsUnknownUntilTheAnswerComesAndIsNotSentAgain() throws Exception {
        launch();
        add("disarm");
        add("noop");
        sendOneAndLoseTheDownlink();
        pass.status("offline");
        Eventually.holds("it is unknown", () -> statuses().equals("unknown queued"));
        assertThat(station.queue().list(9).get(0).reason()).contains("the pass ended");

        pass.down = true;
        orbiter.flyUntil("the second has run", () -> statuses().equals("unknown done"));
        pass.heldAcks.forEach(ack -> pass.station.heard(Topic.ACK, ack));
        Eventually.holds("the late answer counts", () -> statuses().equals("done done"));
        assertThat(accepted()).containsExactly("disarm", "noop");
    }

    @Test
    void aStationThatDiesWithACommandUnderWayDoesNotSendItAgain() throws Exception {
        launch();
        add("disarm");
        add("noop");
        sendOneAndLoseTheDownlink();
        // The copy is what a kill at this moment would leave.
        Path copy = Files.createDirectory(folder.resolve("copy"));
        sql(folder.resolve("ground"), "VACUUM INTO '" + copy.resolve("archive.db") + "'");
        station.close();
        station = open(copy, pass);

        pass.down = true;
        orbiter.flyUntil("the second has run", () -> statuses().equals("unknown done"));
        assertThat(accepted()).containsExactly("disarm", "noop");
        assertThat(station.queue().list(9).get(0).reason()).contains("the station ended");
    }

    @Test
    void theStoredTableOfVersionOneIsReadAndALaterVersionIsRefused() throws Exception {
        station.close();
        Path ground = folder.resolve("ground");
        sql(ground, "INSERT INTO queue VALUES (7, 'noop', 1780272000000, NULL, 'sent', '18446744073709551615', '')");
        sql(ground, "INSERT INTO queue VALUES (8, 'disarm', 1780272000000, 4102444800000, 'queued', NULL, '')");
        station = open(ground, pass);
        assertThat(statuses()).isEqualTo("unknown queued");
        assertThat(station.queue().list(9).get(0).counter()).contains("18446744073709551615");
        assertThat(station.queue().list(9).get(1).expires()).contains(Instant.parse("2100-01-01T00:00:00Z"));

        station.close();
        sql(ground, "UPDATE notes SET value = '2' WHERE name = 'queue_version'");
        assertThatThrownBy(() -> open(ground, pass)).hasMessageContaining("is of version 2");
    }

    @Test
    void aBurstOfCommandsThroughMosquittoAllRunInOrder() throws Exception {
        try (Mosquitto broker = new Mosquitto();
                Observer observer = new Observer(broker, "ack");
                GroundStation busy = open(
                        folder.resolve("busy"),
                        MqttTransport.forStation(new MqttSettings(broker.url()), "sat1", false));
                Orbiter flight = new Orbiter(
                        CommandKey.read(key),
                        (dictionary, commands) ->
                                new MqttLink(new MqttSettings(broker.url()), "sat1", dictionary, commands),
                        "payload.autostart=false")) {
            flight.flyUntil("health is heard", () -> busy.state().has("values"));
            List<Commander.Sent> burst = new ArrayList<>();
            for (int i = 0; i < 100; i++) {
                burst.add(busy.send("noop", "yamcs"));
            }
            flight.flyUntil("all have ended", () -> burst.stream().allMatch(sent -> sent.outcome().isPresent()));

            assertThat(burst).extracting(sent -> sent.outcome().orElseThrow().line()).containsOnly("done: ok");
            assertThat(burst).extracting(Commander.Sent::counter).isSorted();
            assertThat(busy.state().path("commands")).hasSize(100);
            Eventually.holds("each was answered twice", () -> observer.texts("ack").size() == 200);
        }
    }

    private void launch() throws Exception {
        orbiter = new Orbiter(CommandKey.read(key), pass::open, "payload.autostart=false");
    }

    private void sendOneAndLoseTheDownlink() throws Exception {
        pass.beforeUplink = bytes -> pass.down &= SignedCommand.isQuery(bytes);
        pass.up = true;
        pass.down = true;
        orbiter.flyUntil("the first has run", () -> pass.heldAcks.size() == 2);
        pass.beforeUplink = bytes -> {};
    }

    private GroundStation open(Path state, Transport transport) throws IOException {
        return new GroundStation(
                new GroundStation.Settings("sat1", key, state, GroundStation.Initiative.NONE, 10), transport, log::add);
    }

    private long add(String text) throws IOException {
        return station.queue().add(text, Optional.empty()).orElseThrow().id();
    }

    private String statuses() throws IOException {
        return station.queue().list(100).stream()
                .map(command -> command.status().word())
                .collect(Collectors.joining(" "));
    }

    /** Returns what the spacecraft says that it has run. */
    private List<String> accepted() {
        return pass.heard(Topic.ACK).stream()
                .filter(ack -> ack.path("status").asText().equals("accepted"))
                .map(ack -> ack.path("command").asText())
                .toList();
    }

    private static void sql(Path state, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + state.resolve("archive.db"));
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
