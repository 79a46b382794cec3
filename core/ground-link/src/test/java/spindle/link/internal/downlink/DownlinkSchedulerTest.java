package spindle.link.internal.downlink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spindle.link.internal.LinkStatus.Format;
import spindle.link.internal.Topic;
import spindle.link.internal.downlink.DownlinkScheduler.Transmission;

class DownlinkSchedulerTest {
    private final DownlinkScheduler scheduler = new DownlinkScheduler();
    private final Random random = new Random(1);

    @Test
    void liveMessagesDoNotWaitForALink() {
        assertThat(scheduler.offer(Topic.HEALTH, new byte[1], null)).isFalse();
        scheduler.goOnline(Format.JSON);
        assertThat(scheduler.offer(Topic.PACKET, new byte[1], null)).isTrue();
        assertThat(scheduler.next(100).qos).isZero();
        scheduler.offer(Topic.HEALTH, new byte[1], null);
        scheduler.goOffline();
        assertThat(scheduler.next(100)).isNull();
        assertThat(scheduler.dropped()).isEqualTo(3);
    }

    @Test
    void aFullBacklogDropsItsOwnOldestAndNoOneElses() {
        offer(Topic.WOD, 261);
        offer(Topic.EVENT, 258);
        offer(Topic.ACK, 10_256);
        List<Transmission> all = drain();
        assertThat(numbers(all, Topic.WOD)).isEqualTo(range(5, 261));
        assertThat(numbers(all, Topic.EVENT)).isEqualTo(range(2, 258));
        assertThat(numbers(all, Topic.ACK)).isEqualTo(range(10_000, 10_256));
        assertThat(all).allMatch(letter -> letter.qos == 1);
        assertThat(scheduler.dropped()).isEqualTo(10_007);
    }

    @Test
    void whatTheBrokerDidNotConfirmGoesAgainInOrder() {
        offer(Topic.EVENT, 5);
        scheduler.confirm(scheduler.next(100));
        scheduler.next(100);
        scheduler.next(100);
        scheduler.goOffline();
        assertThat(scheduler.waiting(Topic.EVENT)).isEqualTo(4);
        assertThat(numbers(drain(), Topic.EVENT)).containsExactly(1, 2, 3, 4);
        assertThat(scheduler.dropped()).isZero();
    }

    @Test
    void anOversizeOrLateMessageIsNotTaken() {
        assertThat(scheduler.offer(Topic.EVENT, new byte[65_536], null)).isTrue();
        assertThat(scheduler.offer(Topic.EVENT, new byte[65_537], null)).isFalse();
        scheduler.close();
        assertThat(scheduler.offer(Topic.EVENT, new byte[1], null)).isFalse();
        assertThat(scheduler.dropped()).isEqualTo(2);
    }

    @Test
    void resultsGoBeforeEventsThoseBeforeHealthAndThatBeforeStoredRecords() {
        scheduler.goOnline(Format.JSON);
        List.of(Topic.WOD, Topic.HEALTH, Topic.EVENT, Topic.ACK).forEach(topic -> offer(topic, 1));
        assertThat(drain())
                .extracting(letter -> letter.topic)
                .containsExactly(Topic.ACK, Topic.EVENT, Topic.HEALTH, Topic.WOD);
    }

    @Test
    void aResultOvertakesAPacketThatIsHalfSentAndNewerHealthReplacesOlder() {
        scheduler.goOnline(Format.MIXED);
        scheduler.offer(Topic.WOD, new byte[1], packet(2, 1000));
        assertThat(scheduler.next(200).topic).isEqualTo(Topic.SEGMENT);
        offer(Topic.ACK, 1);
        assertThat(scheduler.next(200).topic).isEqualTo(Topic.ACK);
        byte[] newest = packet(1, 50);
        scheduler.offer(Topic.HEALTH, "{}".getBytes(UTF_8), packet(1, 50));
        scheduler.offer(Topic.HEALTH, "{}".getBytes(UTF_8), newest);
        assertThat(drain())
                .filteredOn(letter -> letter.topic.equals(Topic.SEGMENT) && (letter.payload[0] & 0x1F) == 1)
                .singleElement()
                .satisfies(letter -> assertThat(letter.payload).endsWith(newest));
    }

    @Test
    void aLongBacklogOfEventsLeavesHealthAShare() {
        scheduler.goOnline(Format.JSON);
        offer(Topic.EVENT, 200);
        offer(Topic.HEALTH, 200);
        assertThat(numbers(drain().subList(0, 90), Topic.HEALTH)).hasSize(10);
    }

    private byte[] packet(int apid, int length) {
        byte[] packet = new byte[length];
        random.nextBytes(packet);
        return ByteBuffer.wrap(packet).putShort((short) apid).array();
    }

    private void offer(Topic topic, int count) {
        for (int i = 0; i < count; i++) {
            scheduler.offer(topic, ByteBuffer.allocate(4).putInt(i).array(), null);
        }
    }

    private List<Transmission> drain() {
        List<Transmission> all = new ArrayList<>();
        for (Transmission letter = scheduler.next(200); letter != null; letter = scheduler.next(200)) {
            all.add(letter);
        }
        return all;
    }

    private static List<Integer> numbers(List<Transmission> letters, Topic topic) {
        return letters.stream()
                .filter(letter -> letter.topic.equals(topic))
                .map(letter -> ByteBuffer.wrap(letter.payload).getInt())
                .toList();
    }

    private static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }
}
