package spindle.ground.internal.archive;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import spindle.link.internal.Topic;

/**
 * One record or event. Its log, time and sequence number are its identity.
 *
 * @param log {@code event}, or the group of a {@code tm/} topic
 * @param sequence its number in the log on board, or -1 if it is not stored there
 */
public record Entry(String log, long epoch, long millis, long sequence, JsonNode json) {
    /** The logs that the spacecraft stores, and can send again. */
    public static final List<String> STORED = List.of("event", "wod", "experiment");

    private static final long MOST_SEQUENCE = 1L << 62;

    /** Returns the entry in a message, if there is one. */
    public static Optional<Entry> of(Topic topic, JsonNode json) {
        boolean sound = topic.equals(Topic.EVENT)
                ? json.path("name").isTextual()
                : topic.path().startsWith("tm/")
                        && !topic.equals(Topic.MINMAX)
                        && json.path("values").isObject();
        long epoch = json.path("epoch").asLong(-1);
        double seconds = json.path("seconds").asDouble(-1);
        if (!sound || epoch >>> Integer.SIZE != 0 || !(seconds >= 0 && seconds < 0x1p32)) {
            return Optional.empty();
        }
        String log = topic.path().replaceFirst("^tm/", "");
        long sequence = STORED.contains(log) ? json.path("sequence").asLong(-1) : -1;
        return Optional.of(new Entry(
                log,
                epoch,
                Math.round(seconds * 1000),
                sequence >= 0 && sequence < MOST_SEQUENCE ? sequence : -1,
                json));
    }
}
