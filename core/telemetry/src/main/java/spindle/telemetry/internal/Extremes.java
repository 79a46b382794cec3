package spindle.telemetry.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spindle.storage.internal.Fields;

/** The lowest and the highest value of each measured channel, with their times. */
public final class Extremes {
    private record Point(double value, Stamp stamp) {
        String text() {
            return value + " " + stamp.epoch() + " " + stamp.millis();
        }

        Map<String, @Nullable Object> form() {
            return JsonForms.object("value", value, "epoch", stamp.epoch(), "seconds", stamp.seconds());
        }
    }

    private static final Pattern POINT = Pattern.compile("(-?\\d+\\.\\d+(?:E-?\\d+)?) (\\d{1,18}) (\\d{1,18})");

    private final Map<String, Point> lows = new TreeMap<>();
    private final Map<String, Point> highs = new TreeMap<>();

    /** Goes on from what {@link #fields} gave. */
    public Extremes(Fields stored) {
        restore(stored.under("min."), lows);
        restore(stored.under("max."), highs);
    }

    public void add(Sample sample) {
        for (int i = 0; i < sample.channels().size(); i++) {
            if (sample.values().get(i) instanceof Double value) {
                String name = sample.channels().get(i).name();
                Point low = lows.get(name);
                Point high = highs.get(name);
                if (low == null || value < low.value()) {
                    lows.put(name, new Point(value, sample.stamp()));
                }
                if (high == null || value > high.value()) {
                    highs.put(name, new Point(value, sample.stamp()));
                }
            }
        }
    }

    public void reset() {
        lows.clear();
        highs.clear();
    }

    public Fields fields() {
        Fields fields = new Fields();
        lows.forEach((name, point) -> fields.put("min." + name, point.text()));
        highs.forEach((name, point) -> fields.put("max." + name, point.text()));
        return fields;
    }

    /** Returns, for each channel, its {@code min} and {@code max}, each with value, epoch and seconds. */
    public Map<String, @Nullable Object> form() {
        Map<String, @Nullable Object> form = new LinkedHashMap<>();
        lows.forEach((name, low) -> form.put(
                name,
                JsonForms.object(
                        "min", low.form(), "max", highs.getOrDefault(name, low).form())));
        return form;
    }

    private static void restore(Map<String, String> texts, Map<String, Point> into) {
        texts.forEach((name, text) -> {
            Matcher point = POINT.matcher(text);
            if (point.matches()) {
                into.put(
                        name,
                        new Point(
                                Double.parseDouble(point.group(1)),
                                new Stamp(Long.parseLong(point.group(2)), Long.parseLong(point.group(3)))));
            }
        });
    }
}
