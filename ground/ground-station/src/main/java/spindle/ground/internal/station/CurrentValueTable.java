package spindle.ground.internal.station;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.archive.Entry;
import spindle.ground.internal.command.Messages;

/** The latest word from the spacecraft. Any thread may call it. */
public final class CurrentValueTable {
    private JsonNode dictionary = Messages.object();
    private JsonNode extremes = Messages.object();
    private ObjectNode latest = Messages.object();
    private String status = "";
    private int dictionaryMark;
    private @Nullable Long healthNanos;

    public synchronized JsonNode dictionary() {
        return dictionary;
    }

    /** Returns each channel's lowest and highest value, as {@code tm/minmax} last gave them. */
    public synchronized JsonNode extremes() {
        return extremes;
    }

    /** Returns the last health record, with the newer values of the fast groups. */
    public synchronized JsonNode latest() {
        return latest.deepCopy();
    }

    public synchronized long epoch() {
        return latest.path("epoch").asLong(-1);
    }

    synchronized void dictionary(JsonNode json) {
        dictionary = json;
        dictionaryMark = json.hashCode();
    }

    synchronized void extremes(JsonNode json) {
        extremes = json;
    }

    synchronized void status(String word) {
        status = word;
    }

    /** Takes an entry that came so long ago. Stored ones may be hours old, and change nothing. */
    synchronized void heard(Entry entry, Duration ago) {
        if (entry.log().equals("health")) {
            latest = entry.json().deepCopy();
            healthNanos = System.nanoTime() - ago.toNanos();
        } else if (!Entry.STORED.contains(entry.log())
                && entry.epoch() == epoch()
                && entry.json().path("seconds").asDouble()
                        >= latest.path("seconds").asDouble()) {
            latest.set("seconds", entry.json().path("seconds"));
            latest.set("utc", entry.json().get("utc"));
            ObjectNode values = (ObjectNode) latest.path("values");
            entry.json().path("values").properties().stream()
                    .filter(value -> values.has(value.getKey()))
                    .forEach(value -> values.set(value.getKey(), value.getValue()));
        }
    }

    synchronized ObjectNode toJson() {
        return latest.deepCopy()
                .put("status", status)
                .put("dictionary", dictionaryMark)
                .put("age_s", healthNanos == null ? null : (System.nanoTime() - healthNanos) / 1e9);
    }
}
