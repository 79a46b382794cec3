package spindle.flatsat.testkit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import spindle.settings.internal.Spelling;
import spindle.telemetry.internal.Json;

/** What a scenario that has passed left behind. A name that no channel or column has is an IllegalArgumentException. */
public final class ScenarioResult {
    /**
     * One event, as in {@code events.jsonl}.
     *
     * @param t the seconds since the scenario began
     * @param severity such as INFO, WARNING or ERROR
     * @param data the fields by name. An extension's event has one, called {@code text}
     */
    public record Event(double t, String severity, String name, Map<String, @Nullable Object> data) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "at %.1f s: %s %s", t, name, Json.text(data));
        }
    }

    private final List<Event> events;
    private final Map<String, String> telemetry;
    private final Map<String, String> truth;
    private final SortedMap<String, byte[]> files;

    ScenarioResult(
            List<Event> events,
            Map<String, String> telemetry,
            Map<String, String> truth,
            SortedMap<String, byte[]> files) {
        this.events = List.copyOf(events);
        this.telemetry = telemetry;
        this.truth = truth;
        this.files = files;
    }

    /** Returns every event, in order. */
    public List<Event> events() {
        return events;
    }

    /** Returns the events of one name, in order. */
    public List<Event> events(String name) {
        return events.stream().filter(event -> event.name().equals(name)).toList();
    }

    /** Returns a channel's value in the last health record. It is NaN if it is invalid, and a flag is 0 or 1. */
    public double number(String channel) {
        return parse(channel, cell(telemetry, "channel", channel));
    }

    /** Returns a text channel's value in the last health record, unless it is invalid or empty. */
    public Optional<String> text(String channel) {
        return Optional.of(cell(telemetry, "channel", channel)).filter(text -> !text.isEmpty());
    }

    /** Returns the last value of a column of {@code truth.csv}. */
    public double truth(String column) {
        return parse(column, cell(truth, "truth column", column));
    }

    /** Returns the names of the data files that the ground could fetch at the end, in alphabetical order. */
    public List<String> files() {
        return List.copyOf(files.keySet());
    }

    /**
     * Returns the content of a data file.
     *
     * @throws AssertionError if there is no such file
     */
    public byte[] file(String name) {
        byte[] content = files.get(name);
        if (content == null) {
            throw new AssertionError("the run left no file " + name + "; its files are " + files());
        }
        return content.clone();
    }

    private static String cell(Map<String, String> row, String kind, String name) {
        String cell = row.get(name);
        if (cell == null) {
            throw new IllegalArgumentException("there is no " + kind + " " + name
                    + Spelling.nearest(name, row.keySet())
                            .map(near -> "; did you mean " + near + "?")
                            .orElse(""));
        }
        return cell;
    }

    private static double parse(String name, String cell) {
        try {
            return switch (cell) {
                case "" -> Double.NaN;
                case "true" -> 1;
                case "false" -> 0;
                default -> Double.parseDouble(cell);
            };
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(name + " is the text \"" + cell + "\"; use text", e);
        }
    }
}
