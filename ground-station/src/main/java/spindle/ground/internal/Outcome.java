package spindle.ground.internal;

import spindle.link.internal.Ack;

/** How the sending of a command ended. */
public sealed interface Outcome {
    /** The spacecraft's last word: done, failed or refused. */
    record Answered(Ack ack) implements Outcome {}

    /** No last word came. The reason says what is known of the command's fate. */
    record Unanswered(String reason) implements Outcome {}
}
