package spindle.ground.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandGate;

/** What the answers to one command mean. It has no network or clock: times are seconds since the first sending. */
final class Exchange {
    private final long counter;
    private final String text;
    private boolean accepted;
    private boolean resent;
    private @Nullable Ack counterUsed;
    private @Nullable Ack nonceWanted;
    private @Nullable Ack last;

    Exchange(long counter, String text) {
        this.counter = counter;
        this.text = text;
    }

    /** Takes any message from the {@code ack} topic. */
    void onAck(JsonNode json, double elapsed) {
        Ack ack = mine(json);
        if (ack == null || last != null) {
            return;
        }
        switch (ack.status()) {
            case ACCEPTED -> accepted = true;
            case DONE, FAILED -> last = ack;
            case REFUSED -> {
                if (!accepted) {
                    onRefusal(ack, elapsed);
                }
            }
        }
    }

    /** Takes a health record, and returns the nonce if the command is now to be sent again with it. */
    OptionalLong onHealth(JsonNode health, double elapsed) {
        Ack refusal = nonceWanted;
        String nonce = health.path("values").path("command.nonce").asText();
        if (refusal == null || resent || accepted || !nonce.matches("\\p{XDigit}{16}")) {
            return OptionalLong.empty();
        }
        if (health.path("epoch").asLong() != refusal.epoch()
                || health.path("seconds").asDouble() <= elapsed) {
            last = afterRestart(refusal);
            return OptionalLong.empty();
        }
        resent = true;
        return OptionalLong.of(HexFormat.fromHexDigitsToLong(nonce));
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
        if (!resent && nonceWanted != null) {
            return new Outcome.Answered(nonceWanted);
        }
        if (counterUsed != null) {
            return new Outcome.Answered(counterUsed);
        }
        return new Outcome.Unanswered(cause + "; it may or may not have run, so check the telemetry, and the --id");
    }

    private void onRefusal(Ack ack, double elapsed) {
        String reason = String.valueOf(ack.reason());
        if (reason.startsWith(CommandGate.COUNTER_USED)) {
            // A second delivery is refused at once, while the first may still be waiting for the disk.
            counterUsed = ack;
        } else if (!reason.startsWith(CommandGate.NONCE_REQUIRED)) {
            last = ack;
        } else if (ack.seconds() <= elapsed) {
            last = afterRestart(ack);
        } else if (nonceWanted == null) {
            nonceWanted = ack;
        }
    }

    /** A start that is younger than the command cannot know whether the start before it ran a copy. */
    private static Ack afterRestart(Ack refusal) {
        String reason = refusal.reason()
                + "; not sent again, as the spacecraft has restarted meanwhile and may have run it before";
        return new Ack(
                refusal.counter(), refusal.command(), refusal.status(), reason, refusal.epoch(), refusal.seconds());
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
