package spindle.app.internal.config;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import spindle.app.internal.dispatch.Sequence;
import spindle.app.internal.runtime.SystemClock;
import spindle.settings.internal.Section;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Limit;

/**
 * What is sent, kept and watched for the operators.
 *
 * @param storedPerSecond the most stored entries, or pieces of a file, that go down in a second
 * @param monitors by name, in lower case
 * @param sequences the text of each configured sequence, by name in lower case
 * @param user the numbers of the users' own tasks, by name in lower case
 */
public record OperationsConfig(
        double attitudeHz,
        double wheelsHz,
        double storedPerSecond,
        long wholeOrbitBytes,
        long eventBytes,
        long fileBytes,
        SystemClock.Trust systemClockTrust,
        Map<String, Monitor> monitors,
        Map<String, String> sequences,
        Map<String, Double> user) {
    /** A limit, and the sequence that each of its states starts. */
    public record Monitor(Limit limit, Map<Limit.State, String> sequences, int mostStarts) {}

    private static final int MOST_MONITORS = 64;
    private static final double HUGE = 1e30;

    static OperationsConfig read(Section root) {
        Section telemetry = root.table("telemetry");
        Section storage = root.table("storage");
        Map<String, Monitor> monitors = new LinkedHashMap<>();
        for (Section limit : root.namedTables("limit")) {
            monitors.put(name(root.table("limit"), limit), monitor(limit));
        }
        if (monitors.size() > MOST_MONITORS) {
            root.fault("limit", "has over " + MOST_MONITORS + " monitors");
        }
        Map<String, String> sequences = new LinkedHashMap<>();
        for (Section sequence : root.namedTables("sequence")) {
            sequences.put(name(root.table("sequence"), sequence), steps(sequence));
        }
        Map<String, Double> user = new LinkedHashMap<>();
        Section own = root.table("user");
        own.keys().forEach(key -> user.put(key.toLowerCase(Locale.ROOT), own.number(key, -HUGE, HUGE)));
        return new OperationsConfig(
                telemetry.number("attitude_hz", 0, 10, 1),
                telemetry.number("wheels_hz", 0, 50, 1),
                telemetry.number("stored_per_s", 0.1, 500, 20),
                bytes(storage, "wod_mb", 32),
                bytes(storage, "event_mb", 8),
                bytes(storage, "files_mb", 256),
                root.table("time").choice("trust_system_clock", SystemClock.Trust.AUTO),
                Collections.unmodifiableMap(monitors),
                Collections.unmodifiableMap(sequences),
                Collections.unmodifiableMap(user));
    }

    private static long bytes(Section storage, String key, double fallback) {
        return Math.round(1e6 * storage.number(key, 0.1, 100_000, fallback));
    }

    private static String name(Section parent, Section table) {
        if (!table.name().matches("[A-Za-z0-9_-]{1,32}")) {
            parent.fault(table.name(), "must be named with 1 to 32 letters, digits, - and _");
        }
        return table.name().toLowerCase(Locale.ROOT);
    }

    private static String steps(Section sequence) {
        String text = String.join("\n", sequence.texts("steps", List.of()));
        try {
            warnOfDeadSteps(sequence, Sequence.parse(text));
        } catch (CommandRefusal e) {
            sequence.fault("steps", "is refused: " + e.getMessage());
        }
        return text;
    }

    private static void warnOfDeadSteps(Section table, Sequence sequence) {
        try {
            var unused = sequence.checkedAs(table.name());
        } catch (CommandRefusal e) {
            table.warn("steps", "cannot all run: " + e.getMessage());
        }
    }

    private static Monitor monitor(Section table) {
        List<String> keys = List.of("red_low", "yellow_low", "yellow_high", "red_high");
        double[] bounds = {
            Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
        };
        int before = -1;
        for (int i = 0; i < keys.size(); i++) {
            if (table.has(keys.get(i))) {
                bounds[i] = table.number(keys.get(i), -HUGE, HUGE);
                if (before >= 0 && table.sound(keys.get(i)) && bounds[i] < bounds[before]) {
                    table.fault(keys.get(i), "must not be below " + keys.get(before));
                }
                before = i;
            }
        }
        Map<Limit.State, String> sequences = new EnumMap<>(Limit.State.class);
        for (Limit.State state : Limit.State.values()) {
            String sequence = table.text("on_" + state.name().toLowerCase(Locale.ROOT), "");
            if (!sequence.isEmpty()) {
                sequences.put(state, sequence);
            }
        }
        Limit limit = new Limit(
                table.name().toLowerCase(Locale.ROOT),
                table.text("channel"),
                bounds[0],
                bounds[1],
                bounds[2],
                bounds[3],
                FlightConfig.seconds(table.number("persistence_s", 0, 86_400, 3)),
                FlightConfig.seconds(table.number("stale_s", 1, 86_400, 10)));
        return new Monitor(
                limit, Collections.unmodifiableMap(sequences), (int) table.integer("most_starts", 0, 1_000_000, 20));
    }
}
