package spindle.flatsat.internal.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.scenario.ExemptTime;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** The sum of some missions' results. It does not depend on the order in which they came. */
public final class Tally {
    private record Failure(Result result, Path file) {}

    private final ResultLog.Header header;
    private final OutputFolder folder;
    private final BitSet flown = new BitSet();
    private final SortedMap<Integer, Failure> failures = new TreeMap<>();
    private final SortedMap<Integer, Object> uncovered = new TreeMap<>();
    private ExemptTime exemptions = ExemptTime.NONE;
    private long busyMillis;
    private double wallSeconds;

    Tally(ResultLog.Header header, OutputFolder folder) {
        this.header = header;
        this.folder = folder;
    }

    /** Counts a result, and returns the file that shows it if it is a failure. */
    Optional<Path> add(Result result) {
        flown.set(result.mission());
        exemptions = exemptions.plus(result.exemptions());
        busyMillis += result.wallMillis();
        if (result.uncovered()) {
            uncovered.put(result.mission(), sweep() ? result.name() : (Object) result.seed());
        }
        if (result.breaches().isEmpty()) {
            return Optional.empty();
        }
        try {
            Path file = folder.keep(result);
            failures.put(result.mission(), new Failure(result, file));
            return Optional.of(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean has(int mission) {
        return flown.get(mission);
    }

    /** Writes the summary. A merge gives no time, and takes that of all the missions together. */
    void finish(OptionalDouble seconds) throws IOException {
        wallSeconds = seconds.orElse(busyMillis / 1e3);
        folder.writeSummary(json());
    }

    public boolean passed() {
        return failures.isEmpty();
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(exemptions.lines());
        failures.values().stream()
                .flatMap(failure -> failure.result().breaches().stream())
                .collect(Collectors.groupingBy(Result.Breach::rule, TreeMap::new, Collectors.counting()))
                .forEach((rule, count) -> lines.add("FAILED  " + rule + " in " + count + " missions"));
        lines.add(String.format(
                Locale.ROOT,
                "%s: %d of %d missions broke a rule, and %d met a failure that the design does not cover; %.0f s",
                passed() ? "passed" : "failed",
                failures.size(),
                flown.cardinality(),
                uncovered.size(),
                wallSeconds));
        return lines;
    }

    /** Returns the content of {@code summary.json}. */
    public String json() {
        Map<String, @Nullable Object> form = JsonForms.object("format", 1, "passed", passed());
        form.putAll(JsonForms.object("first", 0, "seeds", header.missions(), "computers", 1, "sweep", false));
        form.putAll(header.order());
        form.putAll(JsonForms.object("shard", header.shard(), "build", header.build(), "flown", flown.cardinality()));
        form.putAll(JsonForms.object("wall_s", wallSeconds, "simulated_s", exemptions.missionSeconds()));
        form.put("uncovered", List.copyOf(uncovered.values()));
        form.put("failures", failures.values().stream().map(Tally::json).toList());
        form.put("exemptions", exemptions.json());
        return Json.text(form);
    }

    private boolean sweep() {
        return header.order().containsKey("sweep");
    }

    private static Map<String, @Nullable Object> json(Failure failure) {
        Result result = failure.result();
        Map<String, @Nullable Object> form = JsonForms.object("seed", result.seed(), "name", result.name());
        form.put("broken", result.breaches().stream().map(Result.Breach::words).toList());
        form.put("breaches", result.breaches().stream().map(Result.Breach::json).toList());
        form.put("file", failure.file());
        return form;
    }
}
