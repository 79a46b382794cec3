package spindle.link.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private final Outbox outbox = new Outbox();

    @Test
    void liveMessagesDoNotWaitForALink() {
        assertThat(outbox.offer(Topic.HEALTH, new byte[1])).isFalse();
        outbox.goOnline();
        assertThat(outbox.offer(Topic.PACKET, new byte[1])).isTrue();
        assertThat(outbox.next().qos).isZero();
        outbox.offer(Topic.HEALTH, new byte[1]);
        outbox.goOffline();
        assertThat(outbox.next()).isNull();
        assertThat(outbox.dropped()).isEqualTo(3);
    }

    @Test
    void aFullBacklogDropsItsOwnOldestAndNoOneElses() {
        offer(Topic.WOD, 261);
        offer(Topic.EVENT, 258);
        offer(Topic.ACK, 10_256);
        List<Outbox.Message> all = drain();
        assertThat(numbers(all, Topic.WOD)).isEqualTo(range(5, 261));
        assertThat(numbers(all, Topic.EVENT)).isEqualTo(range(2, 258));
        assertThat(numbers(all, Topic.ACK)).isEqualTo(range(10_000, 10_256));
        assertThat(all).allMatch(letter -> letter.qos == 1);
        assertThat(all.subList(0, 3)).extracting(letter -> letter.topic).doesNotHaveDuplicates();
        assertThat(outbox.dropped()).isEqualTo(10_007);
    }

    @Test
    void whatTheBrokerDidNotConfirmGoesAgainInOrder() {
        offer(Topic.EVENT, 5);
        outbox.confirm(outbox.next());
        outbox.next();
        outbox.next();
        outbox.goOffline();
        assertThat(outbox.waiting(Topic.EVENT)).isEqualTo(4);
        assertThat(numbers(drain(), Topic.EVENT)).containsExactly(1, 2, 3, 4);
        assertThat(outbox.dropped()).isZero();
    }

    @Test
    void anOversizeOrLateMessageIsNotTaken() {
        assertThat(outbox.offer(Topic.EVENT, new byte[65_536])).isTrue();
        assertThat(outbox.offer(Topic.EVENT, new byte[65_537])).isFalse();
        outbox.close();
        assertThat(outbox.offer(Topic.EVENT, new byte[1])).isFalse();
        assertThat(outbox.dropped()).isEqualTo(2);
    }

    private void offer(Topic topic, int count) {
        for (int i = 0; i < count; i++) {
            outbox.offer(topic, ByteBuffer.allocate(4).putInt(i).array());
        }
    }

    private List<Outbox.Message> drain() {
        List<Outbox.Message> all = new ArrayList<>();
        for (Outbox.Message letter = outbox.next(); letter != null; letter = outbox.next()) {
            all.add(letter);
        }
        return all;
    }

    private static List<Integer> numbers(List<Outbox.Message> letters, Topic topic) {
        return letters.stream()
                .filter(letter -> letter.topic.equals(topic))
                .map(letter -> ByteBuffer.wrap(letter.payload).getInt())
                .toList();
    }

    private static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }
}
