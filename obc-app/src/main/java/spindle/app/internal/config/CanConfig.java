package spindle.app.internal.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.board.CanLink;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Section;
import spindle.wheel.internal.flight.BusSettings;

/**
 * The CAN port for the spacecraft's own messages.
 *
 * @param bus the wheel bus whose port it shares, if any
 */
public record CanConfig(Optional<String> bus, String port, int bitRate, List<TelemetrySet> sets) {
    /** The big-endian numbers that one unit sends as one message. */
    public record TelemetrySet(String name, int source, List<Field> fields, Duration staleAfter) {}

    /** One of those numbers, and what one count of it is worth. */
    public record Field(String name, Type type, double scale, String unit) {}

    /** How a number is held. */
    public enum Type {
        U8,
        I8,
        U16,
        I16,
        U32,
        I32,
        F32;

        public int bytes() {
            return Integer.parseInt(name().substring(1)) / Byte.SIZE;
        }
    }

    private static final String NAME = "[a-z0-9_-]{1,32}";
    private static final Pattern FIELD =
            Pattern.compile("(?i)(" + NAME + ")\\s+([ui](?:8|16|32)|f32)(?:\\s+(\\S+)(?:\\s+(.{1,16}))?)?");
    private static final int MOST_FIELDS = 200;

    public boolean simulated() {
        return port.equalsIgnoreCase(BusSettings.SIMULATED);
    }

    static Optional<CanConfig> read(Section can, List<BusSettings> buses) {
        if (!can.present()) {
            return Optional.empty();
        }
        List<TelemetrySet> sets = new ArrayList<>();
        for (Section table : can.namedTables("telemetry")) {
            TelemetrySet set = set(table);
            if (!set.name().matches(NAME) || set.name().equals("experiment")) {
                can.table("telemetry")
                        .fault(table.name(), "must be named with 1 to 32 letters, digits, - and _, and not experiment");
            } else if (table.sound("source") && sets.stream().anyMatch(other -> other.source() == set.source())) {
                table.fault("source", "is already the source of another telemetry set");
            }
            sets.add(set);
        }
        if (sets.stream().mapToInt(set -> set.fields().size()).sum() > MOST_FIELDS) {
            can.fault("telemetry", "has over " + MOST_FIELDS + " fields");
        }
        if (can.has("bus")) {
            String name = can.text("bus");
            Optional<BusSettings> shared = buses.stream()
                    .filter(bus -> bus.name().equalsIgnoreCase(name) && bus.link() == BusSettings.Link.CAN)
                    .findFirst();
            if (shared.isEmpty()) {
                can.fault("bus", "must name a wheel bus that is on CAN");
            }
            return shared.map(bus -> new CanConfig(Optional.of(bus.name()), bus.port(), bus.baud(), List.copyOf(sets)));
        }
        CanConfig own = new CanConfig(
                Optional.empty(),
                can.text("port"),
                (int) can.integer("baud", 10_000, 1_000_000, 1_000_000),
                List.copyOf(sets));
        try {
            if (buses.stream().anyMatch(bus -> bus.port().equals(own.port()) && !bus.simulated())) {
                can.fault("port", "is already the port of a wheel bus; to share it, give that bus's name as can.bus");
            } else if (can.sound("port") && !own.simulated()) {
                // This checks the name and the rate, and touches nothing.
                var unused = CanLink.open(own.port(), own.bitRate());
            }
        } catch (IllegalArgumentException e) {
            can.fault("port", "is refused: " + e.getMessage());
        }
        return Optional.of(own);
    }

    private static TelemetrySet set(Section table) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (String text : table.texts("fields", List.of())) {
            Matcher parts = FIELD.matcher(text.strip());
            OptionalDouble scale = parts.matches()
                    ? Numbers.real(Objects.requireNonNullElse(parts.group(3), "1"))
                    : OptionalDouble.empty();
            String name = scale.isPresent() ? parts.group(1).toLowerCase(Locale.ROOT) : "";
            if (scale.isEmpty() || fields.containsKey(name)) {
                table.fault(
                        "fields",
                        "has \"" + text
                                + "\"; give a new name, a type from u8 to f32, and perhaps a scale and a unit, as in \"voltage u16 0.001 V\"");
            } else {
                fields.put(
                        name,
                        new Field(
                                name,
                                Type.valueOf(parts.group(2).toUpperCase(Locale.ROOT)),
                                scale.getAsDouble(),
                                Objects.requireNonNullElse(parts.group(4), "")));
            }
        }
        return new TelemetrySet(
                table.name().toLowerCase(Locale.ROOT),
                table.address("source"),
                List.copyOf(fields.values()),
                FlightConfig.seconds(table.number("stale_s", 0.1, 86_400, 12)));
    }
}
