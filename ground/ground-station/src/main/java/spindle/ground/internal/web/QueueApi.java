package spindle.ground.internal.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spindle.ground.internal.archive.QueuedCommand;
import spindle.ground.internal.station.CommandQueue;
import spindle.settings.internal.Times;

/** The routes of the command queue. */
final class QueueApi {
    private static final Duration LONGEST = Duration.ofDays(366);
    private static final Set<String> FIELDS = Set.of("command", "expires", "expires_in_s");

    private final CommandQueue queue;

    QueueApi(CommandQueue queue) {
        this.queue = queue;
    }

    JsonNode list(int mostEnded) throws IOException {
        ObjectNode answer = queue.summary();
        ArrayNode commands = answer.putArray("commands");
        queue.list(mostEnded).forEach(command -> commands.add(command.toJson()));
        return answer;
    }

    JsonNode add(String text, JsonNode body) throws IOException, Rejection {
        // A misspelt expiry must not make a command that waits for ever.
        if (!body.properties().stream().map(Map.Entry::getKey).allMatch(FIELDS::contains)) {
            throw new Rejection(400, "the body may have only \"command\", and \"expires\" or \"expires_in_s\"");
        }
        return queue.add(text, expiry(body))
                .orElseThrow(() -> new Rejection(
                        409,
                        CommandQueue.MOST_QUEUED + " commands are queued already; cancel some, or wait for a pass"))
                .toJson();
    }

    JsonNode cancel(long id) throws IOException, Rejection {
        QueuedCommand command =
                queue.cancel(id).orElseThrow(() -> new Rejection(404, "the queue has no command " + id));
        if (command.status() != QueuedCommand.Status.CANCELLED) {
            throw new Rejection(
                    409,
                    "command " + id + " is no longer queued; its status is "
                            + command.status().word());
        }
        return command.toJson();
    }

    private static Optional<Instant> expiry(JsonNode body) throws Rejection {
        if (body.hasNonNull("expires_in_s")) {
            double seconds = body.path("expires_in_s").doubleValue();
            if (body.hasNonNull("expires")) {
                throw new Rejection(400, "give expires or expires_in_s, not both");
            } else if (!(seconds > 0 && seconds <= LONGEST.toSeconds())) {
                throw new Rejection(400, "expires_in_s must be a number above 0, and at most " + LONGEST.toSeconds());
            }
            return Optional.of(Instant.now().plusMillis(Math.round(seconds * 1e3)));
        }
        return body.hasNonNull("expires")
                ? Optional.of(time(body.path("expires").asText()))
                : Optional.empty();
    }

    private static Instant time(String text) throws Rejection {
        Instant time = Times.utc(text)
                .orElseThrow(() -> new Rejection(
                        400, "expires must be a time such as 2027-03-01T12:00:00Z, with its zone unless that is UTC"));
        if (time.isAfter(Instant.now().plus(LONGEST))) {
            throw new Rejection(400, "expires may be " + LONGEST.toDays() + " days ahead at most");
        }
        return time;
    }
}
