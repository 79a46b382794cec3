package spindle.flatsat.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DeliveryTest {
    @Test
    void whatAnOutageAndAPowerCutHeldBackFollowsInOrderAtTheSetRate() throws Exception {
        Mission mission = new Mission("telemetry.stored_per_s=1");
        mission.run(70);
        mission.fault("link-down");
        mission.run(900);
        mission.fault("power-cut");
        mission.run(900);
        mission.heard.clear();
        mission.heal("link-down");
        mission.run(55);

        assertThat(mission.on("tm/wod").size() + mission.on("event").size()).isLessThanOrEqualTo(20 + 55);
        assertThat(mission.on("tm/health")).hasSizeGreaterThanOrEqualTo(13);
        mission.run(60);
        assertThat(sequences(mission, "tm/wod"))
                .isEqualTo(LongStream.rangeClosed(1, 31).boxed().toList());
        assertThat(sequences(mission, "event")).isSorted().doesNotHaveDuplicates();
        assertThat(mission.events("obc.start")).hasSize(1);
        assertThat(mission.value("link.backlog").asLong()).isZero();
    }

    @Test
    void anOrderlyRestartSendsNothingTwiceAndASpanCanBeAskedForAgain() throws Exception {
        Mission mission = new Mission();
        mission.run(190);
        mission.bench.computer().shutDown();
        mission.run(70);
        List<JsonNode> first = mission.on("tm/wod");
        assertThat(sequences(mission, "tm/wod")).containsExactly(0L, 1L, 2L, 3L);
        assertThat(sequences(mission, "event")).doesNotHaveDuplicates();

        mission.heard.clear();
        assertThat(mission.command("log send wod 1 2")).isEqualTo("done: 2 records were sent");
        assertThat(mission.on("tm/wod")).isEqualTo(first.subList(1, 3));
        assertThat(mission.command("log send wod 2 1")).startsWith("refused");
        assertThat(mission.command("log export wod 0 99 wod.jsonl")).isEqualTo("done: 4 records are in wod.jsonl");
        assertThat(new String(mission.station.files().read("wod.jsonl", 1 << 20).orElseThrow(), UTF_8).lines())
                .hasSize(4)
                .allMatch(line -> line.contains("\"wheel.w1.speed\":"));
    }

    @Test
    void aStoredRecordsPacketIsThatOfHealthWithItsSequence() throws Exception {
        Mission mission = new Mission();
        mission.run(60.5);
        byte[] health = last(mission, 1);
        byte[] stored = last(mission, 2);
        assertThat(Arrays.copyOfRange(stored, 6, stored.length - 8))
                .isEqualTo(Arrays.copyOfRange(health, 6, health.length));
        assertThat(ByteBuffer.wrap(stored).getLong(stored.length - 8)).isZero();
    }

    @Test
    void eventsGoDownWithNoDisk() throws Exception {
        Mission mission = new Mission(station -> station.disk().failWrites(true));
        mission.run(125);
        assertThat(sequences(mission, "tm/wod")).containsExactly(0L, 1L);
        assertThat(mission.events("obc.start")).hasSize(1);
    }

    @Test
    void aNewEventOvertakesALongBacklog() throws Exception {
        Mission mission =
                new Mission("telemetry.stored_per_s=1", "sequence.many.steps=[" + "'+1 noop',".repeat(300) + "]");
        mission.command("sequence start many");
        mission.fault("link-down");
        mission.run(310);
        mission.heal("link-down");
        mission.run(5);
        mission.command("spacecraft mode science");
        assertThat(mission.events("spacecraft.mode")).hasSize(1);
        assertThat(mission.events("sequence.finished")).isEmpty();
    }

    @Test
    void groupsComeAtTheirRatesWhichTheGroundCanSet() throws Exception {
        Mission mission = new Mission();
        mission.command("param set telemetry.wheels_hz 10");
        mission.command("param set telemetry.attitude_hz 0");
        mission.run(2);
        mission.heard.clear();
        mission.run(10);
        assertThat(mission.on("tm/wheels"))
                .hasSize(100)
                .allMatch(record -> record.path("values").has("wheel.w4.speed"));
        assertThat(mission.on("tm/attitude")).isEmpty();
    }

    private static List<Long> sequences(Mission mission, String topic) {
        return mission.on(topic).stream()
                .map(record -> record.path("sequence").asLong())
                .toList();
    }

    private static byte[] last(Mission mission, int apid) {
        return mission.packets.stream()
                .filter(packet -> packet[1] == apid)
                .reduce((a, b) -> b)
                .orElseThrow();
    }
}
