package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import spindle.settings.internal.Times;

/** The named values after the question mark of a request. */
record Query(Map<String, String> values) {
    static Query of(URI uri) {
        Map<String, String> values = new HashMap<>();
        for (String pair : Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            values.put(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
        }
        return new Query(values);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    String text(String name) {
        return values.getOrDefault(name, "");
    }

    double number(String name, double most, double fallback) throws Rejection {
        if (!has(name)) {
            return fallback;
        }
        if (!text(name).matches("[0-9]{1,15}(\\.[0-9]{1,20})?") || Double.parseDouble(text(name)) > most) {
            throw new Rejection(400, name + " must be a number from 0 to " + (long) most);
        }
        return Double.parseDouble(text(name));
    }

    Instant time(String name) throws Rejection {
        return Times.utc(text(name))
                .orElseThrow(() -> new Rejection(400, name + " must be a time such as 2027-03-01 12:00:00"));
    }
}
