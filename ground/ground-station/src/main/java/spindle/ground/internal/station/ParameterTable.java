package spindle.ground.internal.station;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.archive.History;
import spindle.ground.internal.command.Messages;
import spindle.telemetry.internal.Parameter;

/**
 * The parameters as they stand on board: the dictionary's values, and then the {@code param.changed} events. The channel
 * {@code param.checksum} shows whether that is the whole truth.
 */
public final class ParameterTable {
    private static final String EVENT = "param.changed";
    private static final int MOST_CHANGES = 2000;

    private final JsonNode health;
    private final List<JsonNode> changes;
    private final Map<String, ObjectNode> declared = new LinkedHashMap<>();
    private final Replay known;

    /** The values after some events, and whether the spacecraft's checksum has fitted at some point on the way. */
    private record Replay(Map<String, String> values, boolean sure) {}

    public ParameterTable(GroundStation station) throws IOException {
        health = station.currentValues().latest();
        try (History history = station.history()) {
            changes = history.events("\"name\":\"" + EVENT + "\"", false, MOST_CHANGES)
                    .valueStream()
                    .toList();
        }
        for (JsonNode each : station.currentValues().dictionary().path("parameters")) {
            if (each instanceof ObjectNode parameter) {
                declared.put(each.path("name").asText().toLowerCase(Locale.ROOT), parameter);
            }
        }
        // A dictionary from the spacecraft has the values of its last start. One from a file lacks every earlier
        // change.
        Replay thisEpoch = replay(changes.stream()
                .filter(event -> event.path("epoch").equals(health.path("epoch")))
                .toList());
        known = Optional.of(thisEpoch)
                .filter(Replay::sure)
                .or(() -> Optional.of(replay(changes)).filter(Replay::sure))
                .orElse(thisEpoch);
    }

    /** Returns the health record that the values were checked against. */
    public JsonNode health() {
        return health;
    }

    /** Returns each parameter whose value is not its default, with that value as TOML. */
    public Map<String, String> overrides() {
        Map<String, String> overrides = new LinkedHashMap<>(known.values());
        overrides.entrySet().removeIf(each -> each.getValue().equals(configured(each.getKey())));
        return overrides;
    }

    public ObjectNode toJson() {
        ObjectNode json = Messages.object().put("sure", known.sure());
        ArrayNode parameters = json.putArray("parameters");
        known.values().forEach((key, value) -> {
            ObjectNode parameter = parameters.addObject().put("name", key);
            Optional.ofNullable(declared.get(key)).ifPresent(parameter::setAll);
            parameter.put("value", value).put("default", configured(key));
        });
        json.putArray("changes").addAll(changes);
        return json;
    }

    private @Nullable String configured(String key) {
        JsonNode parameter = declared.get(key);
        return parameter == null
                ? null
                : parameter.path(parameter.has("default") ? "default" : "value").textValue();
    }

    /** The events are newest first, and the newest of them may have come after the health record. */
    private Replay replay(List<JsonNode> events) {
        Map<String, String> values = new LinkedHashMap<>();
        declared.forEach(
                (key, parameter) -> values.put(key, parameter.path("value").asText()));
        boolean sure = fits(values);
        for (int i = events.size() - 1; i >= 0; i--) {
            JsonNode data = events.get(i).path("data");
            values.compute(
                    data.path("key").asText(), (key, old) -> data.path("to").textValue());
            sure = sure || fits(values);
        }
        return new Replay(values, sure);
    }

    /** Release 0.1.0 has no checksum, and only says whether any parameter is overridden. */
    private boolean fits(Map<String, String> values) {
        JsonNode checksum = health.at("/values/param.checksum");
        return checksum.isNumber()
                ? checksum.asLong() == Parameter.checksum(values)
                : health.at("/values/param.overrides").asLong() == 0;
    }
}
