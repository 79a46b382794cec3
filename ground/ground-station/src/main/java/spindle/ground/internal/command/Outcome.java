package spindle.ground.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import java.util.Optional;
import spindle.link.internal.Ack;

/** How the sending of a command ended. */
public sealed interface Outcome {
    /** Returns done, failed, refused or unanswered. */
    String status();

    /** Returns the result or the reason, which may be empty. */
    String words();

    default boolean done() {
        return status().equals(Ack.Status.DONE.word());
    }

    /** Returns the outcome as one line for a terminal. */
    default String line() {
        return Messages.printable(words().isEmpty() ? status() : status() + ": " + words());
    }

    /** Returns the outcome that one acknowledgement gives the command with its counter, if it is a last word. */
    static Optional<Outcome> settledBy(JsonNode ack, String command) {
        Exchange exchange = new Exchange(Messages.counter(ack), command);
        exchange.onAck(ack);
        return exchange.settled();
    }

    /** The spacecraft's last word: done, failed or refused. */
    record Answered(Ack ack) implements Outcome {
        @Override
        public String status() {
            return ack.status().word();
        }

        @Override
        public String words() {
            return Objects.requireNonNullElse(ack.reason(), "");
        }
    }

    /** No last word came. The reason says what is known of the command's fate. */
    record Unanswered(String reason) implements Outcome {
        @Override
        public String status() {
            return "unanswered";
        }

        @Override
        public String words() {
            return reason;
        }
    }
}
