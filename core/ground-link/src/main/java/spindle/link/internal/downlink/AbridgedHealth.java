package spindle.link.internal.downlink;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.Json;

/** The few values of a health record that a subscriber with no ground station most needs, in about 1.5 kB of JSON. */
final class AbridgedHealth {
    /** One health record in so many is also sent abridged. */
    static final int ONE_IN = 2;

    static final int MOST_BYTES = 4096;

    private static final Pattern KEPT = Pattern.compile(
            "(payload|spacecraft)\\.(mode|temp_c|time_left)|(battery|command|link)\\..*"
                    + "|adcs\\.(mode|error_deg|uncertainty_deg)|gyro\\.[xyz]|wheel\\..*\\.(speed|state)|log\\..*\\.(first|next)");

    private AbridgedHealth() {}

    static byte[] of(byte[] json) {
        try {
            Map<String, @Nullable Object> form = new LinkedHashMap<>(Json.object(json));
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            if (form.get("values") instanceof Map<?, ?> all) {
                all.forEach((name, value) -> {
                    if (KEPT.matcher(String.valueOf(name)).matches()) {
                        values.put(
                                String.valueOf(name),
                                value instanceof Double real
                                        ? (Object) Double.valueOf(Float.toString(real.floatValue()))
                                        : value);
                    }
                });
            }
            form.put("values", values);
            form.put("abridged", true);
            return Json.bytes(form);
        } catch (IOException notJson) {
            return json;
        }
    }
}
