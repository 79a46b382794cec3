package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.compact.BrokerTransport;
import spindle.ground.internal.orbit.PassPredictor;
import spindle.ground.internal.station.GroundStation;
import spindle.link.internal.CommandKey;
import spindle.link.internal.MqttCredentials;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.Topic;
import spindle.link.internal.downlink.MqttLink;

/** The whole way from the logs on board to the station's archive, through Mosquitto. */
class OutageTest {
    private final List<String> troubles = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void afterAHundredMinutesWithNoLinkAndARestartTheArchiveHasAllThatWasStoredOnce(boolean tls) throws Exception {
        Certificates files = tls ? new Certificates(folder) : null;
        MqttCredentials credentials = tls ? files.client("client.crt", "client.key") : MqttCredentials.NONE;
        UnaryOperator<String> scheme = url -> tls ? url.replace("tcp:", "ssl:") : url;
        Path key = folder.resolve("command.key");
        CommandKey.create(key);
        try (Mosquitto broker = new Mosquitto(tls ? files.listener("broker") + "require_certificate true\n" : "");
                Tunnel space = new Tunnel(broker);
                Tunnel ground = new Tunnel(broker);
                GroundStation station = new GroundStation(
                        new GroundStation.Settings("sat1", key, folder, GroundStation.Initiative.FILL_GAPS, 100),
                        BrokerTransport.forStation(
                                new MqttSettings(scheme.apply(ground.url()), credentials), "sat1", false),
                        PassPredictor.forBench(),
                        troubles::add);
                Orbiter orbiter = new Orbiter(
                        CommandKey.read(key),
                        (dictionary, commands) -> new MqttLink(
                                new MqttSettings(scheme.apply(space.url()), credentials), "sat1", dictionary, commands),
                        "telemetry.stored_per_s=5",
                        "payload.log_records=50")) {
            orbiter.flyUntil("a first event is archived", () -> count(station, "event") > 0);
            space.cut();
            orbiter.fly(Duration.ofMinutes(50));
            orbiter.inject("power-cut");
            orbiter.fly(Duration.ofMinutes(50));
            long before = count(station, "wod");
            space.mend();

            // The station then loses the broker too, so that records which were confirmed never reach it.
            orbiter.flyUntil("the backlog is coming", () -> count(station, "wod") > before + 5);
            ground.cut();
            try (Transport other = BrokerTransport.forStation(
                    new MqttSettings(scheme.apply(broker.url()), credentials), "sat1", false)) {
                AtomicInteger missed = new AtomicInteger();
                other.start((topic, payload) -> missed.addAndGet(topic.equals(Topic.WOD) ? 1 : 0));
                other.awaitFirstAttempt();
                orbiter.flyUntil("records have passed the station by", () -> missed.get() > 10);
            }
            ground.mend();

            AtomicLong slices = new AtomicLong();
            orbiter.flyUntil(
                    "the archive is whole",
                    () -> slices.incrementAndGet() % 50 == 0
                            && archived("wod").equals(orbiter.stored("wod"))
                            && archived("event").equals(orbiter.stored("event")));
            assertThat(archived("wod").size() - before).isGreaterThanOrEqualTo(99);
            assertThat(archived("event"))
                    .filteredOn(event -> event.path("name").asText().equals("obc.start"))
                    .hasSize(2);
            assertThat(station.state().path("commands").toString()).contains("log send wod");
            assertThat(troubles).allMatch(line -> line.contains("the link broke"));
            System.out.printf(
                    "%s: %d whole-orbit records, %d events%n",
                    tls ? "TLS" : "plain", count(station, "wod"), count(station, "event"));
        }
    }

    private static long count(GroundStation station, String log) {
        return station.holdings()
                .summary()
                .path("logs")
                .path(log)
                .path("records")
                .asLong();
    }

    /** Reads the file as any SQLite client would. */
    private List<JsonNode> archived(String log) throws IOException {
        List<JsonNode> entries = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("archive.db"));
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT json FROM records WHERE log = '" + log + "' ORDER BY sequence")) {
            while (rows.next()) {
                entries.add(Messages.read(rows.getString(1)));
            }
        } catch (SQLException e) {
            throw new IOException(e);
        }
        return entries;
    }
}
