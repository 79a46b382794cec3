package spindle.link.internal.downlink;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.Segmenter;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** The dictionary, as it goes to a ground station that asks for it over a slow link. */
public final class DictionaryForms {
    private DictionaryForms() {}

    /** Offers first the names and types, which are enough to read packets, and then the whole. Both are deflated. */
    public static void offer(byte[] dictionaryJson, DownlinkScheduler scheduler) {
        scheduler.offer(Topic.LAYOUTS, Segmenter.deflate(layouts(dictionaryJson)), null);
        scheduler.offer(Topic.DICTIONARY, Segmenter.deflate(dictionaryJson), null);
    }

    private static byte[] layouts(byte[] dictionaryJson) {
        try {
            Map<String, @Nullable Object> dictionary = Json.object(dictionaryJson);
            return Json.bytes(JsonForms.object(
                    "channels", only(dictionary.get("channels"), "name", "type"),
                    "groups", only(dictionary.get("groups"), "name", "channels")));
        } catch (IOException notJson) {
            return dictionaryJson;
        }
    }

    private static List<Map<String, @Nullable Object>> only(@Nullable Object entries, String one, String other) {
        List<Map<String, @Nullable Object>> kept = new ArrayList<>();
        for (Object entry : entries instanceof List<?> list ? list : List.of()) {
            if (entry instanceof Map<?, ?> fields) {
                kept.add(JsonForms.object(one, fields.get(one), other, fields.get(other)));
            }
        }
        return kept;
    }
}
