package spindle.ground.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandGate;

/** What the answers to one command mean. It has no network or clock. */
final class Exchange {
    private final long counter;
    private final String text;
    private boolean accepted;
    private @Nullable Ack refusalOfACopy;
    private @Nullable Ack last;

    Exchange(long counter, String text) {
        this.counter = counter;
        this.text = text;
    }

    /** Takes any message from the {@code ack} topic, and returns whether it is for this command. */
    boolean onAck(JsonNode json) {
        Ack ack = mine(json);
        if (ack != null && last == null) {
            switch (ack.status()) {
                case ACCEPTED -> accepted = true;
                case DONE, FAILED -> last = ack;
                case REFUSED -> {
                    if (!accepted) {
                        onRefusal(ack);
                    }
                }
            }
        }
        return ack != null;
    }

    boolean accepted() {
        return accepted;
    }

    /** Returns the outcome once no later message can change it. */
    Optional<Outcome> settled() {
        return Optional.ofNullable(last).map(Outcome.Answered::new);
    }

    /** Returns the outcome when no more messages will be heard, for the cause given. */
    Outcome giveUp(String cause) {
        if (accepted) {
            return new Outcome.Unanswered("accepted, but " + cause + "; it may still be running, so watch the events");
        }
        if (refusalOfACopy != null) {
            return new Outcome.Answered(refusalOfACopy);
        }
        return new Outcome.Unanswered(
                cause + "; it may or may not have run, so check the telemetry, and that the spacecraft's id is right");
    }

    private void onRefusal(Ack ack) {
        String reason = String.valueOf(ack.reason());
        if (reason.startsWith(CommandGate.NONCE_REQUIRED)) {
            refusalOfACopy = ack;
        } else if (reason.startsWith(CommandGate.COUNTER_USED)) {
            // A second delivery is refused at once, while the first may still be waiting for the disk.
            refusalOfACopy = refusalOfACopy == null ? ack : refusalOfACopy;
        } else {
            last = ack;
        }
    }

    private @Nullable Ack mine(JsonNode json) {
        String command = json.path("command").textValue();
        boolean sameCounter = json.path("counter").asText().equals(Long.toUnsignedString(counter));
        if (!sameCounter || (command != null && !command.equals(text))) {
            return null;
        }
        for (Ack.Status status : Ack.Status.values()) {
            if (status.word().equals(json.path("status").textValue())) {
                return new Ack(
                        OptionalLong.of(counter),
                        command,
                        status,
                        json.path("reason").textValue(),
                        json.path("epoch").asLong(),
                        json.path("seconds").asDouble());
            }
        }
        return null;
    }
}
