package spindle.link.internal;

import java.util.Optional;

/** The way down, as flight code sees it. No call waits for the network. */
public interface GroundLink {
    /** Returns whether the link is up and listening for commands. */
    boolean connected();

    /** Hands over a message, which the caller must not change afterwards. Returns false if it was not taken. */
    boolean offer(Topic topic, byte[] payload);

    /** The same for a record or an event, which has two forms. The link sends those that suit it. */
    default boolean offer(Topic topic, byte[] json, byte[] packet) {
        boolean taken = offer(topic, json);
        if (taken) {
            offer(Topic.PACKET, packet);
        }
        return taken;
    }

    /** Returns how fast the link is, if it measures that and is up. */
    default Optional<LinkStatus> status() {
        return Optional.empty();
    }

    /** Returns how many messages of a topic that the link keeps have not been confirmed. They leave in order. */
    int waiting(Topic topic);

    /** Returns how many messages were not taken, or were taken and later given up. */
    long dropped();

    /** Says why the link is down, once an attempt or a connection has failed. */
    Optional<String> problem();

    /** Stops sending, or lets it go on. What waits is kept, as it is while the link is down, and commands still come. */
    void mute(boolean muted);
}
