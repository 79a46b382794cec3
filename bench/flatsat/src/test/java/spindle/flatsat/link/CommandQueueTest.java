package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.compact.BrokerTransport;
import spindle.ground.internal.station.GroundStation;
import spindle.link.internal.CommandKey;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.link.internal.downlink.MqttLink;

/** The station's queue, and a burst of commands, against the flight program. */
class CommandQueueTest extends QueueFixture {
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
                        BrokerTransport.forStation(new MqttSettings(broker.url()), "sat1", false));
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
            flight.flyUntil(
                    "all have ended",
                    () -> burst.stream().allMatch(sent -> sent.outcome().isPresent()));

            assertThat(burst)
                    .extracting(sent -> sent.outcome().orElseThrow().line())
                    .containsOnly("done: ok");
            assertThat(burst).extracting(Commander.Sent::counter).isSorted();
            assertThat(busy.state().path("commands")).hasSize(100);
            Eventually.holds(
                    "each was answered twice", () -> observer.texts("ack").size() == 200);
        }
    }

    private void sendOneAndLoseTheDownlink() throws Exception {
        pass.beforeUplink = bytes -> pass.down &= SignedCommand.isQuery(bytes);
        pass.up = true;
        pass.down = true;
        orbiter.flyUntil("the first has run", () -> pass.heldAcks.size() == 2);
        pass.beforeUplink = bytes -> {};
    }

    private static void sql(Path state, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + state.resolve("archive.db"));
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
