package spindle.ground.internal.command;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import spindle.link.internal.Topic;

/** The way to one spacecraft and back: a broker, or a radio. */
public interface Transport extends AutoCloseable {
    /** Takes what comes down, on a thread of the transport's. */
    interface Listener {
        void heard(Topic topic, byte[] payload);
    }

    /** Starts listening, and returns at once. */
    void start(Listener listener);

    /** Waits until the first attempt to connect has succeeded or failed. */
    default void awaitFirstAttempt() throws InterruptedException {}

    /** Returns how much longer than over a network a command's answer may take. */
    default Duration lag() {
        return Duration.ZERO;
    }

    /** Returns whether single messages get lost, as they do by radio. */
    default boolean lossy() {
        return !lag().isZero();
    }

    /** Returns false if the spacecraft is known not to be listening at this link, so that a query would be in vain. */
    default boolean answersExpected() {
        return true;
    }

    /** Returns false while so much is on its way out that the next command must wait. */
    default boolean hasRoom() {
        return true;
    }

    /** Sends one signed command, or a chunk of an upload. An exception means that it did not leave. */
    void send(byte[] command) throws IOException;

    /** Says why nothing can be sent or heard now. */
    Optional<String> problem();

    @Override
    void close();
}
