package spindle.ground.internal.alarm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.command.Messages;
import spindle.settings.internal.Times;

/**
 * An alarm stays until its condition has ended and an operator has acknowledged it, in either order. It keeps its worst
 * level meanwhile. One that gets worse or happens again has a new id, and must be acknowledged again.
 */
public final class AlarmTable {
    private static final int VERSION = 1;
    private static final int MOST = 200;
    /** An event may follow the first health record that shows the same fault by this much. */
    private static final double SAME_FAULT_SECONDS = 5;

    private static final Condition SILENCE = new Condition(
            "silence", false, "No telemetry is arriving", "The station expected to be in contact.", "link.");

    private static final class Alarm {
        final long id;
        final Moment at;
        Condition condition;
        /** It is null for an event of an earlier epoch, whose UTC the last health record does not give. */
        final @Nullable Instant raised;

        boolean active;
        boolean acknowledged;

        Alarm(long id, Condition condition, Moment at, @Nullable Instant raised) {
            this.id = id;
            this.condition = condition;
            this.at = at;
            this.raised = raised;
        }
    }

    private final Map<String, Alarm> alarms = new LinkedHashMap<>();
    private final Set<String> wereGood = new TreeSet<>();
    private final AlarmRules rules = new AlarmRules(wereGood);
    private ObjectNode values = Messages.object();
    private Moment health = new Moment(-1, 0);
    private Instant healthUtc = Instant.EPOCH;
    private long lastId;

    /** Takes what {@link #toStored} once gave, or a missing node. */
    public AlarmTable(JsonNode stored) throws IOException {
        if (stored.path("version").asInt(VERSION) != VERSION) {
            throw new IOException("the archive's alarms are of version " + stored.path("version")
                    + ", and this program reads version " + VERSION + "; use the program that wrote them");
        }
        lastId = stored.path("last_id").asLong();
        stored.path("were_good").forEach(key -> wereGood.add(key.asText()));
        for (JsonNode each : stored.path("alarms")) {
            Condition condition = new Condition(
                    each.path("key").asText(),
                    each.path("level").asText().equals("critical"),
                    each.path("title").asText(),
                    each.path("detail").asText(),
                    each.path("search").asText());
            Alarm alarm = new Alarm(
                    each.path("id").asLong(),
                    condition,
                    Moment.of(each),
                    Times.utc(each.path("raised").asText()).orElse(null));
            alarm.active = each.path("active").asBoolean();
            alarm.acknowledged = each.path("acknowledged").asBoolean();
            alarms.put(condition.key(), alarm);
        }
    }

    /** An abridged record has only some channels, and the others keep their last values. */
    public synchronized void onHealth(JsonNode record, Instant now) {
        if (!record.has("abridged")) {
            values = Messages.object();
        }
        record.path("values").properties().forEach(each -> values.set(each.getKey(), each.getValue()));
        health = Moment.of(record);
        healthUtc = now;
        Set<String> active = new HashSet<>();
        for (Condition condition : rules.inHealth(values, health)) {
            hold(condition, now);
            active.add(condition.key());
        }
        end(key -> !active.contains(key) && !key.equals(SILENCE.key()));
    }

    /** Takes an event that the station has not had before. */
    public synchronized void onEvent(JsonNode event) {
        rules.inEvent(event).ifPresent(condition -> {
            Moment at = Moment.of(event);
            double ahead = at.after(health);
            Alarm alarm = alarms.get(condition.key());
            if (alarm == null
                    || worse(condition, alarm)
                    || (alarm.acknowledged && at.after(alarm.at) > SAME_FAULT_SECONDS)) {
                alarm = raise(
                        condition, at, Double.isFinite(ahead) ? healthUtc.plusMillis(Math.round(ahead * 1e3)) : null);
            } else if (condition.critical() == alarm.condition.critical()) {
                alarm.condition = alarm.condition.withDetail(condition.detail());
            }
            // If it could end before the next health record, that record would raise it anew.
            alarm.active |= ahead >= 0 && AlarmRules.showsInHealth(condition);
        });
    }

    /** Takes whether telemetry is overdue. */
    public synchronized void onSilence(boolean overdue, Instant now) {
        if (overdue) {
            hold(SILENCE, now);
        } else {
            end(SILENCE.key()::equals);
        }
    }

    /** Ids that no alarm has any more are passed over, so that nobody acknowledges what they have not seen. */
    public synchronized void acknowledge(Set<Long> ids) {
        alarms.values().forEach(alarm -> alarm.acknowledged |= ids.contains(alarm.id));
        end(key -> false);
    }

    /** Lists them: those that are not acknowledged first, then the critical ones, then the newest. */
    public synchronized ArrayNode toJson() {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        alarms.values().stream()
                .sorted(Comparator.comparing((Alarm it) -> it.acknowledged)
                        .thenComparing(it -> !it.condition.critical())
                        .thenComparing(it -> -it.id))
                .forEach(it -> list.addObject()
                        .put("id", it.id)
                        .put("key", it.condition.key())
                        .put("level", it.condition.critical() ? "critical" : "warning")
                        .put("title", it.condition.title())
                        .put("detail", it.condition.detail())
                        .put("search", it.condition.search())
                        .put("raised", Objects.toString(it.raised, null))
                        .put("epoch", it.at.epoch())
                        .put("seconds", it.at.seconds())
                        .put("active", it.active)
                        .put("acknowledged", it.acknowledged));
        return list;
    }

    public synchronized JsonNode toStored() {
        ObjectNode stored = Messages.object().put("version", VERSION).put("last_id", lastId);
        wereGood.forEach(stored.putArray("were_good")::add);
        return stored.set("alarms", toJson());
    }

    /** Takes a condition that is there now. */
    private void hold(Condition condition, Instant now) {
        Alarm alarm = alarms.get(condition.key());
        if (alarm == null || worse(condition, alarm)) {
            alarm = raise(condition, health, now);
        } else if (condition.critical() == alarm.condition.critical()) {
            alarm.condition = condition.withDetail(alarm.condition.detail());
        } else if (alarm.acknowledged) {
            // The worse level has been seen, and is over.
            alarm.condition = condition;
        }
        alarm.active = true;
    }

    private void end(Predicate<String> over) {
        alarms.forEach((key, alarm) -> alarm.active &= !over.test(key));
        alarms.values().removeIf(alarm -> alarm.acknowledged && !alarm.active);
    }

    private Alarm raise(Condition condition, Moment at, @Nullable Instant utc) {
        Alarm old = alarms.remove(condition.key());
        if (alarms.size() >= MOST) {
            // Anyone at the broker can publish events. The oldest warning makes room, or else the oldest alarm.
            alarms.values().stream()
                    .min(Comparator.comparing((Alarm it) -> it.condition.critical())
                            .thenComparing(it -> it.id))
                    .ifPresent(it -> alarms.remove(it.condition.key()));
        }
        Alarm alarm = new Alarm(++lastId, condition, at, utc);
        alarm.active = old != null && old.active;
        alarms.put(condition.key(), alarm);
        return alarm;
    }

    private static boolean worse(Condition condition, Alarm alarm) {
        return condition.critical() && !alarm.condition.critical();
    }
}
