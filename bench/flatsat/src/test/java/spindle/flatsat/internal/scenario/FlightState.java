package spindle.flatsat.internal.scenario;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Inertia;
import spindle.app.internal.config.Parameters;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Components;

/** Every value that a flight program holds, by its path from the program. Two equal programs give equal maps. */
final class FlightState {
    /** These hold the configuration's text, or what has been said and stored. They are not what flight acts on. */
    private static final Pattern LEFT_OUT = Pattern.compile("spindle\\.(flatsat|storage|link|settings)\\..*"
            + "|spindle\\.app\\.internal\\.(state\\.(Saved|Journal)|config\\.(Parameters|Configuration))"
            + "|spindle\\.app\\.internal\\.(downlink\\.Outbox|host\\.Hardware)"
            + "|spindle\\.telemetry\\.internal\\.(Parameter|Limit)|spindle\\.scheduler\\.TaskStats");

    private final Map<String, String> values = new TreeMap<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Map.Entry<String, Object>> open = new ArrayDeque<>();

    static Map<String, String> of(Flight flight) throws ReflectiveOperationException {
        FlightState state = new FlightState();
        state.add("flight", flight);
        while (!state.open.isEmpty()) {
            Map.Entry<String, Object> next = state.open.remove();
            state.expand(next.getKey(), next.getValue());
        }
        return state.values;
    }

    static Parameters parameters(Flight flight) throws ReflectiveOperationException {
        Field components = Flight.class.getDeclaredField("components");
        components.setAccessible(true);
        return ((Components) components.get(flight))
                .find(Services.class)
                .orElseThrow()
                .parameters();
    }

    private void add(String path, Object value) {
        if (value == null
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof String
                || value instanceof Enum
                || value instanceof Duration) {
            values.put(path, String.valueOf(value));
        } else if (value instanceof Vector3D vector) {
            values.put(path, Arrays.toString(vector.toArray()));
        } else if (value instanceof double[] numbers) {
            values.put(path, Arrays.toString(numbers));
        } else if (value instanceof Optional<?> optional) {
            add(path, optional.orElse(null));
        } else if (!LEFT_OUT.matcher(value.getClass().getName()).matches() && isNew(value)) {
            open.add(Map.entry(path, value));
        }
    }

    /** Equal programs may share their immutable parts differently, so those are listed at each place. */
    private boolean isNew(Object value) {
        return value instanceof Record
                || value instanceof Inertia
                || !value.getClass().getName().startsWith("spindle.")
                || seen.add(value);
    }

    private void expand(String path, Object value) throws ReflectiveOperationException {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> sorted = new TreeMap<>();
            map.forEach((key, item) -> sorted.put(String.valueOf(key), item));
            sorted.forEach((key, item) -> add(path + "[" + key + "]", item));
        } else if (value instanceof Set<?> set) {
            add(path, set.stream().map(String::valueOf).sorted().toList().toString());
        } else if (value instanceof Collection<?> || value instanceof Object[]) {
            Object[] items = value instanceof Collection<?> list ? list.toArray() : (Object[]) value;
            for (int i = 0; i < items.length; i++) {
                add(path + "[" + i + "]", items[i]);
            }
        } else if (value.getClass().getName().startsWith("spindle.")) {
            for (Field field : value.getClass().getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    add(path + "." + field.getName(), field.get(value));
                }
            }
        }
    }
}
