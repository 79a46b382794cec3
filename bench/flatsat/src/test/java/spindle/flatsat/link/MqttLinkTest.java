package spindle.flatsat.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.compact.BrokerTransport;
import spindle.link.internal.LinkBudget;
import spindle.link.internal.MqttCredentials;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.Topic;
import spindle.link.internal.downlink.MqttLink;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.SpacePackets;
import spindle.telemetry.internal.Stamp;

class MqttLinkTest {
    private final List<String> commands = new CopyOnWriteArrayList<>();

    @AutoClose
    private Mosquitto broker;

    @BeforeEach
    void startBroker() throws Exception {
        broker = new Mosquitto();
    }

    @Test
    void statusAndDictionaryAreRetainedAndACleanCloseSendsTheBacklogFirst() throws Exception {
        try (Observer early = new Observer(broker, "#")) {
            try (MqttLink link = link(broker.url())) {
                early.await("dictionary", "{}");
                try (Observer late = new Observer(broker, "#")) {
                    assertThat(late.await("status", "online").retained()).isTrue();
                    assertThat(late.await("dictionary", "{}").retained()).isTrue();
                }
                link.offer(Topic.HEALTH, bytes("live"));
                link.offer(Topic.EVENT, bytes("last words"));
            }
            assertThat(early.await("tm/health", "live").qos()).isZero();
            assertThat(early.await("event", "last words").qos()).isOne();
            early.await("status", "offline");
        }
        try (Observer after = new Observer(broker, "status")) {
            assertThat(after.await("status", "offline").retained()).isTrue();
        }
        Eventually.holds("the link's threads end", () -> linkThreads() == 0);
    }

    @Test
    void aBrokerThatWillNotTakeTheDictionaryKeepsTheLinkAndAStationStillGetsIt() throws Exception {
        byte[] dictionary = bytes("{\"channels\": [], \"pad\": \"" + "x".repeat(70_000) + "\"}");
        List<Integer> heard = new CopyOnWriteArrayList<>();
        try (Mosquitto small = new Mosquitto("max_packet_size 65536\n");
                Transport station = BrokerTransport.forStation(new MqttSettings(small.url()), "sat1", false);
                MqttLink link = new MqttLink(new MqttSettings(small.url()), "sat1", dictionary, command -> {})) {
            station.start((topic, payload) -> heard.add(topic.equals(Topic.DICTIONARY) ? payload.length : 0));
            Eventually.holds(
                    "the cause is named", () -> link.problem().orElse("").contains("max_packet_size"));
            Eventually.holds("the dictionary comes in packets", () -> {
                link.offer(Topic.HEALTH, bytes("{}"));
                return heard.contains(dictionary.length);
            });
            assertThat(link.connected()).isTrue();
        }
    }

    @Test
    void twoProgramsWithOneIdAreToldSo() throws Exception {
        try (MqttLink one = link(broker.url());
                MqttLink other = link(broker.url())) {
            Eventually.holds(
                    "the cause is named",
                    () -> (one.problem().orElse("") + other.problem().orElse(""))
                            .contains("another program connects as obc-sat1"));
        }
    }

    @Test
    void inTheCompactFormatAStationPublishesTheJsonThatPacketsCarried() throws Exception {
        List<Channel> channels = List.of(new Channel("a.b", Channel.Type.FLOAT64, "", ""));
        Sample sample = new Sample(new Stamp(3, 4000), null, channels, List.of(1.5));
        String json = Json.text(JsonForms.of(sample));
        MqttSettings compact = new MqttSettings(broker.url(), MqttCredentials.NONE, new LinkBudget(1e4, true));
        try (Observer subscriber = new Observer(broker, "#");
                Transport station = BrokerTransport.forStation(new MqttSettings(broker.url()), "sat1", false)) {
            station.start((topic, payload) -> {});
            station.awaitFirstAttempt();
            try (MqttLink link = new MqttLink(
                    compact,
                    "sat1",
                    bytes("{\"channels\": [{\"name\": \"a.b\", \"type\": \"float64\"}]}"),
                    command -> {})) {
                subscriber.await("status", "online");
                link.offer(
                        Topic.WOD,
                        bytes("never sent"),
                        new SpacePackets().encode(SpacePackets.Kind.WHOLE_ORBIT, sample));
                subscriber.await("tm/wod", json);
            }
        }
    }

    @Test
    void aRetainedCommandIsDroppedAndAnOversizeOneIsCut() throws Exception {
        try (Observer ground = new Observer(broker, "status")) {
            ground.publish("cmd", bytes("stale"), true);
            try (MqttLink link = link(broker.url())) {
                ground.await("status", "online");
                ground.publish("cmd", bytes("x".repeat(5_000_000)), false);
                ground.publish("cmd", bytes("fresh"), false);
                Eventually.holds("the command arrives", () -> commands.contains("fresh"));
                assertThat(commands).containsExactly("x".repeat(1025), "fresh");
                assertThat(link.connected()).isTrue();
            }
        }
    }

    @Test
    void aBrokerThatIsAbsentAtStartOrRestartsIsFoundAndSubscribedTo() throws Exception {
        broker.kill();
        try (MqttLink link = link(broker.url())) {
            for (String command : List.of("first", "second")) {
                Eventually.holds(
                        "the link says why it is down", () -> link.problem().isPresent() && !link.connected());
                assertThat(link.offer(Topic.HEALTH, bytes("unheard"))).isFalse();
                broker.restart();
                try (Observer ground = new Observer(broker, "#")) {
                    ground.await("status", "online");
                    ground.await("dictionary", "{}");
                    ground.publish("cmd", bytes(command), false);
                    Eventually.holds("the command arrives", () -> commands.contains(command));
                }
                broker.kill();
            }
            assertThat(link.dropped()).isEqualTo(2);
        }
    }

    @Test
    void anOutageLeavesTheWillAndCostsNoThreadsAndTheBacklogFollowsInOrder() throws Exception {
        try (Observer ground = new Observer(broker, "status", "event", "tm/wod");
                Tunnel tunnel = new Tunnel(broker);
                MqttLink link = link(tunnel.url())) {
            ground.await("status", "online");
            tunnel.cut();
            ground.await("status", "offline");
            Eventually.holds("the link tries again", () -> tunnel.calls() > 4);
            numbers(0, 266).forEach(number -> link.offer(Topic.WOD, bytes(number)));
            numbers(0, 200).forEach(number -> link.offer(Topic.EVENT, bytes(number)));
            numbers(0, 5256).forEach(number -> link.offer(Topic.ACK, bytes(number)));

            tunnel.mend();
            ground.await("tm/wod", "265");
            ground.await("event", "199");
            assertThat(ground.texts("tm/wod")).isEqualTo(numbers(10, 266));
            assertThat(ground.texts("event")).isEqualTo(numbers(0, 200));
            assertThat(ground.texts("status")).containsExactly("online", "offline", "online");
            assertThat(link.dropped()).isEqualTo(10 + 5000);
        }
        Eventually.holds("the link's threads end", () -> linkThreads() == 0);
    }

    @Test
    void whatAFrozenBrokerNeverAcknowledgedIsSentAgain() throws Exception {
        try (Tunnel tunnel = new Tunnel(broker);
                MqttLink link = link(tunnel.url())) {
            Eventually.holds("the link is up", link::connected);
            broker.stall();
            numbers(0, 100).forEach(number -> link.offer(Topic.EVENT, bytes(number)));
            byte[] large = new byte[60_000];
            Eventually.holds("the link gives up and calls again", () -> {
                link.offer(Topic.PACKET, large);
                return tunnel.calls() > 1;
            });
            assertThat(link.connected()).isFalse();

            tunnel.cut();
            broker.restart();
            try (Observer ground = new Observer(broker, "event")) {
                tunnel.mend();
                ground.await("event", "99");
                assertThat(ground.texts("event")).isEqualTo(numbers(0, 100));
            }
        }
        Eventually.holds("the link's threads end", () -> linkThreads() == 0);
    }

    @Test
    void closeReturnsThoughTheBrokerIsFrozenAndTheWillFollows() throws Exception {
        try (Observer ground = new Observer(broker, "status")) {
            try (MqttLink link = link(broker.url())) {
                ground.await("status", "online");
                broker.stall();
                link.offer(Topic.EVENT, bytes("stuck"));
            }
            Eventually.holds("the link's threads end", () -> linkThreads() == 0);
            broker.resume();
            ground.await("status", "offline");
        }
    }

    private MqttLink link(String url) {
        return new MqttLink(
                new MqttSettings(url), "sat1", bytes("{}"), command -> commands.add(new String(command, UTF_8)));
    }

    private static long linkThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().matches("mqtt-link|MQTT .*obc-sat1"))
                .count();
    }

    private static List<String> numbers(int from, int to) {
        return IntStream.range(from, to).mapToObj(Integer::toString).toList();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
