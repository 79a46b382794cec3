package spindle.app.internal.port;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.state.Journal;
import spindle.link.internal.Topic;
import spindle.storage.internal.BoundedLog;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.SpacePackets;
import spindle.telemetry.internal.StoredRecords;

/**
 * A log whose entries go down by themselves, and again on request.
 *
 * @param name as {@code log send} takes it
 * @param channels those of its packets; none for events
 */
public record StoredLog(
        String name, Journal journal, Topic topic, SpacePackets.Kind kind, Supplier<List<Channel>> channels) {
    /** Stores a form under the next sequence number, and returns the entry. */
    public BoundedLog.Entry add(Map<String, @Nullable Object> form) {
        BoundedLog.Entry entry = new BoundedLog.Entry(journal.next(), StoredRecords.pack(form, journal.next()));
        journal.add(entry.content());
        return entry;
    }

    public byte[] packet(SpacePackets packets, byte[] json, long sequence) throws IOException {
        return kind == SpacePackets.Kind.EVENT
                ? packets.encode(StoredRecords.event(json), sequence)
                : packets.encode(kind, StoredRecords.sample(json, channels.get()), sequence);
    }
}
