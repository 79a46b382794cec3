package spindle.ground.internal.sequence;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import spindle.app.internal.dispatch.Sequence;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;

/** Checks a sequence as {@code sequence check} would on board, against the commands of the spacecraft's dictionary. */
public final class SequenceCheck {
    private SequenceCheck() {}

    /** Returns the sequence, if it could start under this name at this time. */
    public static Sequence checked(String name, String text, JsonNode dictionary, Instant now) throws CommandRefusal {
        if (!dictionary.has("commands")) {
            throw new CommandRefusal("the station has no dictionary yet, so it cannot check the commands");
        }
        Sequence sequence = Sequence.parse(text).checkedAs(name);
        sequence.checkCommands(
                dictionary
                        .path("commands")
                        .valueStream()
                        .map(SequenceCheck::command)
                        .toList(),
                true);
        sequence.checkNotLate(now);
        return sequence;
    }

    private static CommandType command(JsonNode json) {
        return new CommandType(
                json.path("name").asText(),
                json.path("arguments")
                        .valueStream()
                        .map(SequenceCheck::argument)
                        .toList(),
                json.path("description").asText(),
                json.path("hazardous").asBoolean(),
                false,
                (values, ending) -> ending.end(false, "the station only checks commands"));
    }

    private static Argument argument(JsonNode json) {
        String name = json.path("name").asText();
        JsonNode min = json.path("min");
        JsonNode max = json.path("max");
        return switch (json.path("type").asText()) {
            case "number" ->
                new Argument.Real(
                        name,
                        json.path("unit").asText(),
                        min.asDouble(-Double.MAX_VALUE),
                        max.asDouble(Double.MAX_VALUE));
            case "integer" -> new Argument.Whole(name, min.asLong(Long.MIN_VALUE), max.asLong(Long.MAX_VALUE));
            case "choice" ->
                new Argument.Choice(
                        name,
                        json.path("options").valueStream().map(JsonNode::asText).toList());
            default -> new Argument.Text(name, json.path("type").asText().equals("text"));
        };
    }
}
