package spindle.flatsat.internal.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.campaign.Plan.Step;

/** The faults that the sweep tries: every kind in a bench's catalogue, and true values that are held. */
final class SweepFaults {
    /**
     * One fault, as steps at time 0.
     *
     * @param heal empty for a single event
     */
    record Entry(String name, Step inject, Optional<Step> heal) {}

    /**
     * The arguments of the kinds whose defaults do nothing, or not enough. A reading is made wrong on both sides, by
     * amounts that are still plausible and that cross flight's thresholds. Any other kind takes its defaults.
     */
    private static final Map<String, List<String>> ARGUMENTS = Map.ofEntries(
            Map.entry("gyro-scale", List.of("-1", "0.5", "2")),
            Map.entry("gyro-bias", List.of("1 -1 0.5", "6 0 0", "0 0 -7")),
            Map.entry("mag-scale", List.of("-1", "0.6", "1.5")),
            Map.entry("mag-bias", List.of("15 -10 10", "-15 10 -10")),
            Map.entry("sun-bias", List.of("0.5 0 0", "-0.5 0 0")),
            Map.entry("battery-scale", List.of("0.7", "1.3")),
            Map.entry("battery-bias", List.of("-2.4", "-4", "3")),
            Map.entry("thermometer-scale", List.of("0", "3.5")),
            Map.entry("thermometer-bias", List.of("-50", "80")),
            Map.entry("coil-swapped", List.of("x y")),
            Map.entry("phase-swapped", List.of("0 1")),
            Map.entry("power-cut", List.of("2", "100")),
            Map.entry("clock-jump", List.of("3600", "-86400")),
            Map.entry("disk-damage", List.of("1", "99")),
            Map.entry("can-send", List.of("command 0x30 00")));

    private static final Map<String, List<String>> HELD = new TreeMap<>(Map.of(
            "battery_v", List.of("6.5", "8.4", "9.3", "9.9"),
            "payload_temp_c", List.of("-20", "70", "95")));

    private SweepFaults() {}

    static List<Entry> of(FaultCatalogue catalogue) {
        List<Entry> entries = new ArrayList<>();
        for (String kind : catalogue.kinds()) {
            List<String> lines = ARGUMENTS.containsKey(kind)
                    ? ARGUMENTS.getOrDefault(kind, List.of()).stream()
                            .map(words -> kind + " " + words)
                            .toList()
                    : completed(catalogue, kind);
            for (String line : lines) {
                if (!known(catalogue, line)) {
                    continue;
                }
                boolean lasts = catalogue.read(line).lasts();
                entries.add(new Entry(
                        line,
                        new Step(0, "fault", line),
                        Optional.of(new Step(0, "heal", line)).filter(step -> lasts)));
            }
        }
        HELD.forEach((quantity, values) -> values.forEach(value -> entries.add(new Entry(
                "hold " + quantity + " " + value,
                new Step(0, "hold." + quantity, value),
                Optional.of(new Step(0, "release", quantity))))));
        return entries;
    }

    /** Returns whether a bench has the fault, and the parts that it names. */
    static boolean known(FaultCatalogue catalogue, String line) {
        try {
            catalogue.read(line);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Wheels, coils and the like are all alike, so the first stands for them. Tasks, items and chips are not. */
    private static List<String> completed(FaultCatalogue catalogue, String line) {
        List<String> names = catalogue.missingNames(line);
        if (line.equals("task-throw")) {
            // One throw must do no harm, and a task that goes on throwing must be found out.
            return names.stream()
                    .flatMap(task -> Stream.of(line + " " + task, line + " " + task + " 1000000"))
                    .toList();
        }
        if (line.equals("wheel-seu")) {
            return names.stream()
                    .limit(1)
                    .flatMap(wheel -> Stream.of(line + " " + wheel + " 1", line + " " + wheel + " 2"))
                    .toList();
        }
        return names.isEmpty()
                ? List.of(line)
                : names.stream()
                        .limit(line.matches("(task|release|chip)-.*") ? names.size() : 1)
                        .flatMap(name -> completed(catalogue, line + " " + name).stream())
                        .toList();
    }
}
