package spindle.flatsat.internal.scenario;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.RadioRig;
import spindle.flatsat.internal.bench.Truth;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Section;
import spindle.settings.internal.Spelling;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Dictionary;

/** Reads a scenario's {@code [[expect]]} tables. A name that the run could never show is a fault of the file. */
final class Expectations {
    private Expectations() {}

    static List<Check> read(List<Section> tables, Dictionary dictionary, Truth truth, boolean redundant) {
        Map<String, List<String>> events = new TreeMap<>();
        dictionary.events().forEach(type -> events.put(type.name(), type.fields()));
        if (redundant) {
            events.put("obc.standby", List.of("node"));
            events.replaceAll((name, fields) ->
                    Stream.concat(fields.stream(), Stream.of("computer")).toList());
        }
        events.put("bench.watchdog", List.of("task", "reason"));
        events.putAll(RadioRig.EVENTS);
        events.put("bench.brown_out", List.of());
        events.put("bench.power_cycle", List.of());
        events.put("bench.command_lost", List.of("command"));
        List<String> channels =
                dictionary.channels().stream().map(Channel::name).toList();
        List<Check> checks = new ArrayList<>();
        for (Section expect : tables) {
            boolean onEvent = expect.has("event");
            boolean onTruth = expect.has("truth");
            checks.add(
                    onEvent
                            ? new EventExpectation(expect, events)
                            : new ValueExpectation(expect, onTruth, channels, truth.names()));
        }
        return checks;
    }

    static String name(Section expect, String key, Collection<String> known) {
        String word = expect.text(key);
        Optional<String> name = known.stream().filter(word::equalsIgnoreCase).findFirst();
        if (name.isEmpty() && expect.sound(key)) {
            expect.fault(
                    key,
                    "\"" + word + "\" does not exist in this run"
                            + Spelling.nearest(word, known)
                                    .map(near -> "; did you mean \"" + near + "\"?")
                                    .orElse(""));
        }
        return name.orElse(word);
    }

    /** Compares numbers as numbers and the rest as text in any letter case; an invalid value is {@code null}. */
    static boolean same(String wanted, @Nullable Object value) {
        return value instanceof Number number
                ? Numbers.real(wanted).orElse(Double.NaN) == number.doubleValue()
                : wanted.equalsIgnoreCase(String.valueOf(value));
    }
}
