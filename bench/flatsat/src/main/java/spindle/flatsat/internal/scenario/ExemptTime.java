package spindle.flatsat.internal.scenario;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.JsonForms;

/**
 * How much of some missions' time each exemption of each rule has covered. The seconds are whole, so that sums do not
 * depend on their order.
 *
 * @param seconds by the keys of the rule and the exemption, joined by a slash
 */
public record ExemptTime(long missionSeconds, Map<String, Long> seconds) {
    public static final ExemptTime NONE = new ExemptTime(0, Map.of());

    public ExemptTime {
        seconds = Collections.unmodifiableMap(new TreeMap<>(seconds));
    }

    public ExemptTime plus(ExemptTime other) {
        Map<String, Long> sum = new TreeMap<>(seconds);
        other.seconds.forEach((key, more) -> sum.merge(key, more, Long::sum));
        return new ExemptTime(missionSeconds + other.missionSeconds, sum);
    }

    /** Returns the form that {@code summary.json} has. */
    public List<Map<String, @Nullable Object>> json() {
        return each((names, time) ->
                JsonForms.object("rule", names[0], "exemption", names[1], "seconds", time, "share", share(time)));
    }

    public List<String> lines() {
        return each((names, time) ->
                String.format(Locale.ROOT, "exempt  %7s of the time from %s: %s", percent(time), names[0], names[1]));
    }

    List<List<String>> rows() {
        return each((names, time) -> List.of(
                names[0], Exemption.valueOf(names[1].toUpperCase(Locale.ROOT)).words(), percent(time)));
    }

    private <T> List<T> each(BiFunction<String[], Long, T> form) {
        return seconds.entrySet().stream()
                .map(entry -> form.apply(entry.getKey().split("/", 2), entry.getValue()))
                .toList();
    }

    private double share(long time) {
        return (double) time / (double) Math.max(1, missionSeconds);
    }

    private String percent(long time) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * share(time));
    }
}
