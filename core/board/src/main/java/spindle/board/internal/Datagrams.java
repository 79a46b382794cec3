package spindle.board.internal;

import org.jspecify.annotations.Nullable;

/** Whole messages to and from the other computers. Any may be lost, and no call waits. */
public interface Datagrams {
    /** Sends a message to all of them. */
    void send(byte[] message);

    byte @Nullable [] poll();
}
