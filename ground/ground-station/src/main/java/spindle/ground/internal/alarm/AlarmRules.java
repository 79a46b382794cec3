package spindle.ground.internal.alarm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which values and events are alarms. Every limit, and every warning or error of a user's component, is one. */
final class AlarmRules {
    /** The sensors and the attitude filter get this long after a start. */
    private static final double START_SECONDS = 60;

    private static final String EVENT_ONLY = "event ";
    private static final Pattern LIMIT = Pattern.compile("limit\\.([^.]+)");
    private static final Pattern WHEEL = Pattern.compile("wheel\\.([^.]+)\\.state");
    private static final Pattern BUS = Pattern.compile("bus\\.([^.]+)\\.suspected");
    private static final Set<String> LOST_WHEEL = Set.of("SILENT", "POWER_CYCLING", "FAULTED", "ISOLATED", "TESTING");
    private static final Map<String, String> LIMIT_WORDS = Map.of(
            "RED", "is beyond its red limit", "YELLOW", "is beyond its yellow limit", "STALE", "has no valid value");

    /** Each of these is an alarm when it is invalid or false, if it has ever been good. A bench may lack the device. */
    private static final Map<String, Condition> LOSSES = Map.of(
            "adcs.q.w", new Condition("attitude", false, "The attitude is lost", "", "adcs."),
            "adcs.gyro_trusted", new Condition("gyro", true, "The gyro is not trusted", "", "gyro"),
            "mag.x", new Condition("magnetometer", false, "The magnetometer gives no valid value", "", "mag"),
            "battery.voltage",
                    new Condition("battery", true, "The battery monitor gives no valid value", "", "battery"),
            "payload.temp_c",
                    new Condition("thermometer", false, "The thermometer gives no valid value", "", "thermometer"));

    private static final Condition STORAGE =
            new Condition("storage", true, "The disk on board is failing", "", "storage.");
    private static final Condition BOOT_LOOP =
            new Condition("boot loop", true, "The loads are off after a boot loop", "", "obc.");
    private static final Map<String, Condition> EVENTS = Map.of(
            "adcs.attitude_lost", requireNonNull(LOSSES.get("adcs.q.w")),
            "adcs.gyro_distrusted", requireNonNull(LOSSES.get("adcs.gyro_trusted")),
            "obc.boot_loop", BOOT_LOOP);

    private final Set<String> wereGood;

    /** The set holds the keys of the losses whose values have been good. The rules change it, and the caller stores it. */
    AlarmRules(Set<String> wereGood) {
        this.wereGood = wereGood;
    }

    List<Condition> inHealth(JsonNode values, Moment at) {
        List<Condition> found = new ArrayList<>();
        values.properties()
                .forEach(each -> inValue(each.getKey(), each.getValue(), at).ifPresent(found::add));
        return found;
    }

    /** Returns whether health records show a condition for as long as it lasts. */
    static boolean showsInHealth(Condition condition) {
        return !condition.key().startsWith(EVENT_ONLY);
    }

    /** A fault that came and went between two passes shows only in its events. */
    Optional<Condition> inEvent(JsonNode event) {
        String name = event.path("name").asText();
        JsonNode data = event.path("data");
        if (name.equals("device.absent")) {
            String device = data.path("device").asText();
            wereGood.removeAll(device.equals("gyro") ? Set.of(device, "attitude") : Set.of(device));
        }
        Optional.ofNullable(EVENTS.get(name)).filter(LOSSES::containsValue).ifPresent(loss -> wereGood.add(loss.key()));
        Optional<Condition> condition = switch (name) {
            case "limit.red", "limit.yellow", "limit.stale" ->
                limit(
                        data.path("limit").asText(),
                        name.substring("limit.".length()).toUpperCase(Locale.ROOT));
            // The attempts to recover a lost wheel are no new faults.
            case "wheel.state" ->
                wheel(data.path("wheel").asText(), data.path("to").asText())
                        .filter(it -> !LOST_WHEEL.contains(data.path("from").asText()));
            case "bus.failed", "bus.silent" -> Optional.of(bus(data.path("bus").asText()));
            case "spacecraft.mode" -> mode(data.path("to").asText());
            // Every pass ends with the first. The command history has the other two, and a sequence raises its own
            // event.
            case "link.down", "command.refused", "command.failed" -> Optional.empty();
            default ->
                Optional.ofNullable(EVENTS.get(name))
                        .or(() -> other(name, event.path("severity").asText(), data));
        };
        return condition.map(it -> new Condition(it.key(), it.critical(), it.title(), fields(data), it.search()));
    }

    private Optional<Condition> inValue(String name, JsonNode value, Moment at) {
        Matcher limit = LIMIT.matcher(name);
        Matcher wheel = WHEEL.matcher(name);
        Matcher bus = BUS.matcher(name);
        if (limit.matches()) {
            return limit(limit.group(1), value.asText());
        } else if (wheel.matches()) {
            return wheel(wheel.group(1), value.asText());
        } else if (bus.matches()) {
            return Optional.of(bus(bus.group(1))).filter(it -> value.asBoolean());
        } else if (LOSSES.containsKey(name)) {
            Condition loss = requireNonNull(LOSSES.get(name));
            boolean good = value.isNumber() || value.asBoolean();
            if (good) {
                wereGood.add(loss.key());
            }
            return Optional.of(loss).filter(it -> !good && wereGood.contains(it.key()) && at.seconds() > START_SECONDS);
        }
        return switch (name) {
            case "spacecraft.mode" -> mode(value.asText());
            case "storage.ok" -> Optional.of(STORAGE).filter(it -> !value.asBoolean(true));
            case "obc.recovering" -> Optional.of(BOOT_LOOP).filter(it -> value.asBoolean());
            default -> Optional.empty();
        };
    }

    private static Optional<Condition> limit(String name, String state) {
        return Optional.ofNullable(LIMIT_WORDS.get(state))
                .map(words -> new Condition(
                        "limit " + name, state.equals("RED"), "The monitor " + name + " " + words, "", name));
    }

    private static Optional<Condition> wheel(String name, String state) {
        return Optional.of(new Condition("wheel " + name, true, "Wheel " + name + " is " + state, "", name))
                .filter(it -> LOST_WHEEL.contains(state));
    }

    private static Condition bus(String name) {
        return new Condition("bus " + name, true, "No wheel answers on bus " + name, "", "bus.");
    }

    private static Optional<Condition> mode(String mode) {
        return Optional.of(new Condition(
                        "mode", mode.equals("AUTOSAFE"), "The spacecraft is in " + mode, "", "spacecraft.mode"))
                .filter(it -> Set.of("SAFE", "AUTOSAFE", "TRANSMIT_INHIBIT").contains(mode));
    }

    private static Optional<Condition> other(String name, String severity, JsonNode data) {
        String subject = Stream.of("wheel", "bus", "task", "limit", "actuator", "name")
                .filter(data::hasNonNull)
                .map(field -> " " + data.path(field).asText())
                .findFirst()
                .orElse("");
        return Optional.of(
                        new Condition(EVENT_ONLY + name + subject, severity.equals("ERROR"), name + subject, "", name))
                .filter(it -> it.critical() || severity.equals("WARNING"));
    }

    private static String fields(JsonNode data) {
        return data.hasNonNull("reason")
                ? data.path("reason").asText()
                : data.properties().stream()
                        .filter(field -> !field.getValue().isNull())
                        .map(field -> field.getKey() + " " + field.getValue().asText())
                        .collect(Collectors.joining(", "));
    }
}
