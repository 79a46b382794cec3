package spindle.app.internal.port;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.state.Journal;
import spindle.link.internal.Ack;
import spindle.link.internal.GroundLink;
import spindle.link.internal.Topic;

/** The way to the ground, over whichever links there are. */
public interface Downlink {
    void ack(Ack ack);

    /** Names who also hears each answer to the ground. */
    void onAck(Consumer<Ack> listener);

    void send(Topic topic, Map<String, @Nullable Object> json);

    void send(Topic topic, byte[] binary);

    /** Returns how many messages of a topic the link in use holds, or nothing if no link is open. */
    OptionalInt waiting(Topic topic);

    /** Adds a log whose entries go down by themselves. */
    void serve(StoredLog log);

    /** Adds a link. The name is that under which its progress is stored. */
    void connect(String name, GroundLink link, BooleanSupplier muted);

    /** Names who hears that a health record has gone down while the transmitter was permitted. */
    void onHealthSent(Runnable listener);

    /** Returns the whole-orbit log, and that of the events. */
    List<Journal> journals();
}
