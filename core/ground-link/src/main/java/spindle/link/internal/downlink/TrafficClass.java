package spindle.link.internal.downlink;

import java.util.Map;
import spindle.link.internal.Topic;

/**
 * The kinds of message, in the order in which they leave. When several kinds wait for long, each gets a share of the
 * bytes in proportion to its weight, so that none starves.
 */
enum TrafficClass {
    RESULT(1e9, 256, true),
    LAYOUTS(64, 1, false),
    EVENT(32, 256, true),
    ABRIDGED_HEALTH(8, 1, false),
    HEALTH(4, 512, false),
    DICTIONARY(4, 1, false),
    WHOLE_ORBIT(8, 256, true),
    EXPERIMENT(8, 256, true),
    PIECE(16, 256, true),
    FILE(16, 256, true),
    /** The fast groups and the extremes. */
    LIVE(0.25, 512, false);

    private static final Map<Topic, TrafficClass> BY_TOPIC = Map.ofEntries(
            Map.entry(Topic.ACK, RESULT),
            Map.entry(Topic.REPORT, RESULT),
            Map.entry(Topic.RECEIPT, RESULT),
            Map.entry(Topic.LAYOUTS, LAYOUTS),
            Map.entry(Topic.EVENT, EVENT),
            Map.entry(Topic.HEALTH, HEALTH),
            Map.entry(Topic.DICTIONARY, DICTIONARY),
            Map.entry(Topic.WOD, WHOLE_ORBIT),
            Map.entry(Topic.EXPERIMENT, EXPERIMENT),
            Map.entry(Topic.PIECE, PIECE),
            Map.entry(Topic.FILE, FILE));

    final double weight;
    final int capacity;
    /** Whether it waits while the link is down. */
    final boolean kept;

    TrafficClass(double weight, int capacity, boolean kept) {
        this.weight = weight;
        this.capacity = capacity;
        this.kept = kept;
    }

    static TrafficClass of(Topic topic) {
        return BY_TOPIC.getOrDefault(topic, LIVE);
    }
}
