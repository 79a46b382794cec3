package spindle.ground.internal.archive;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/**
 * One command of the station's queue.
 *
 * @param id rises in the order in which commands were added
 * @param expires the time of the station's clock after which it is not sent
 * @param counter the unsigned counter that it was signed with, once it has left
 * @param reason the spacecraft's words, or the station's if there are none; may be empty
 */
public record QueuedCommand(
        long id,
        String text,
        Instant added,
        Optional<Instant> expires,
        Status status,
        Optional<String> counter,
        String reason) {
    /** How far a command has got. */
    public enum Status {
        QUEUED,
        SENT,
        DONE,
        FAILED,
        REFUSED,
        /** It may have left, and no result came. It is never sent again. */
        UNKNOWN,
        EXPIRED,
        CANCELLED;

        /** Returns the word that stands in the archive and in JSON. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Status of(String word) {
            return valueOf(word.toUpperCase(Locale.ROOT));
        }
    }

    public ObjectNode toJson() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("command", text)
                .put("added", added.toString())
                .put("expires", expires.map(Instant::toString).orElse(null))
                .put("status", status.word())
                .put("counter", counter.orElse(null))
                .put("reason", reason);
    }
}
