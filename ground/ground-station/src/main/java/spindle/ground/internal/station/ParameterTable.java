package spindle.ground.internal.station;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import spindle.ground.internal.archive.History;
import spindle.ground.internal.command.Messages;

/**
 * The parameters as they stand on board: the dictionary's values, which are those of the program's start, and then the
 * {@code param.changed} events of the present epoch.
 *
 * @param changes the archive's latest such events, newest first
 */
public record ParameterTable(JsonNode dictionary, JsonNode health, List<JsonNode> changes) {
    private static final String EVENT = "param.changed";
    private static final int MOST_CHANGES = 2000;

    public static ParameterTable of(GroundStation station) throws IOException {
        try (History history = station.history()) {
            return new ParameterTable(
                    station.currentValues().dictionary(),
                    station.currentValues().latest(),
                    history.events("\"name\":\"" + EVENT + "\"", false, MOST_CHANGES)
                            .valueStream()
                            .toList());
        }
    }

    /** Returns each parameter whose value is not its default, with that value as TOML. */
    public Map<String, String> overrides() {
        Map<String, String> overrides = new LinkedHashMap<>();
        for (JsonNode each : parameters()) {
            if (each.path("value").isTextual() && !each.path("value").equals(each.path("default"))) {
                overrides.put(each.path("name").asText(), each.path("value").asText());
            }
        }
        return overrides;
    }

    /** Returns how many changes the spacecraft has made in this epoch whose events are not here. */
    public long missing() {
        return Math.max(
                0, health.at("/values/param.changes").asLong() - present().size());
    }

    public ObjectNode toJson() {
        ObjectNode json = Messages.object().put("missing", missing());
        json.putArray("parameters").addAll(parameters());
        json.putArray("changes").addAll(changes);
        return json;
    }

    private Collection<ObjectNode> parameters() {
        Map<String, ObjectNode> byKey = new LinkedHashMap<>();
        for (JsonNode each : dictionary.path("parameters")) {
            if (each instanceof ObjectNode declared) {
                ObjectNode parameter = declared.deepCopy();
                parameter.putIfAbsent("default", each.path("value"));
                byKey.put(each.path("name").asText().toLowerCase(Locale.ROOT), parameter);
            }
        }
        List<JsonNode> present = present();
        for (int i = present.size() - 1; i >= 0; i--) {
            JsonNode data = present.get(i).path("data");
            byKey.computeIfAbsent(
                            data.path("key").asText(),
                            key -> Messages.object().put("name", key).putNull("default"))
                    .set("value", data.get("to"));
        }
        return byKey.values();
    }

    private List<JsonNode> present() {
        return changes.stream()
                .filter(event -> event.path("epoch").equals(health.path("epoch")))
                .toList();
    }
}
