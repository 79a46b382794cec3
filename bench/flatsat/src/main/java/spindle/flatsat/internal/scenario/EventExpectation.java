package spindle.flatsat.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spindle.flatsat.internal.scenario.Summary.Verdict;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Section;
import spindle.telemetry.internal.Event;

/** Expects an event, some number of times. */
final class EventExpectation implements Check {
    private final String name;
    private final Map<String, String> data = new LinkedHashMap<>();
    private final String contains;
    private final Window window;
    private final long least;
    private final long most;
    private long count;
    private double first;

    /** The names are those of all events, each with its fields. */
    EventExpectation(Section expect, Map<String, List<String>> known) {
        name = Expectations.name(expect, "event", known.keySet());
        Section fields = expect.table("data");
        for (String field : known.getOrDefault(name, fields.keys())) {
            if (fields.has(field)) {
                data.put(field, fields.word(field));
            }
        }
        contains = expect.text("contains", "");
        window = Window.read(expect);
        boolean exact = expect.has("count");
        least = expect.integer(exact ? "count" : "min_count", 0, Integer.MAX_VALUE, expect.has("max_count") ? 0 : 1);
        most = exact ? least : expect.integer("max_count", least, Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    @Override
    public void event(double t, Event event) {
        if (event.name().equals(name)
                && window.holds(t)
                && data.entrySet().stream()
                        .allMatch(it ->
                                Expectations.same(it.getValue(), event.data().get(it.getKey())))
                && event.data().values().toString().contains(contains)
                && count++ == 0) {
            first = t;
        }
    }

    @Override
    public Verdict verdict() {
        String times = least == most
                ? "exactly " + least
                : most == Integer.MAX_VALUE ? "at least " + least : least + " to " + most;
        return new Verdict(
                times + " of event " + name + (data.isEmpty() ? "" : " " + data)
                        + (contains.isEmpty() ? "" : " containing \"" + contains + "\"") + window,
                count >= least && count <= most,
                count == 0 ? "none" : count + ", the first at " + Numbers.plain(first) + " s");
    }
}
