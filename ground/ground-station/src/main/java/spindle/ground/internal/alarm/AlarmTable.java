package spindle.ground.internal.alarm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import spindle.ground.internal.command.Messages;
import spindle.settings.internal.Times;

/**
 * An alarm stays until its condition has ended and an operator has acknowledged it, in either order. It keeps its worst
 * level meanwhile. One that gets worse has a new id, and must be acknowledged again.
 */
public final class AlarmTable {
    private static final int VERSION = 1;
    private static final int MOST = 200;
    private static final int LONGEST_TEXT = 500;
    private static final Condition SILENCE = new Condition(
            "silence", false, "No telemetry is arriving", "The station expected to be in contact.", "link.");

    private record Alarm(long id, Condition condition, Instant raised, boolean active, boolean acknowledged) {}

    private final AlarmRules rules = new AlarmRules();
    private final Map<String, Alarm> alarms = new LinkedHashMap<>();
    private List<Condition> inHealth = List.of();
    private boolean silent;
    private long lastId;

    /** Takes what {@link #toStored} once gave, or a missing node. */
    public AlarmTable(JsonNode stored) throws IOException {
        if (stored.path("version").asInt(VERSION) != VERSION) {
            throw new IOException("the archive's alarms are of version " + stored.path("version")
                    + ", and this program reads version " + VERSION + "; use the program that wrote them");
        }
        lastId = stored.path("last_id").asLong();
        for (JsonNode each : stored.path("alarms")) {
            Condition condition = new Condition(
                    each.path("key").asText(),
                    each.path("level").asText().equals("critical"),
                    each.path("title").asText(),
                    each.path("detail").asText(),
                    each.path("search").asText());
            alarms.put(
                    condition.key(),
                    new Alarm(
                            each.path("id").asLong(),
                            condition,
                            Times.utc(each.path("raised").asText()).orElse(Instant.EPOCH),
                            each.path("active").asBoolean(),
                            each.path("acknowledged").asBoolean()));
        }
        inHealth = alarms.values().stream()
                .filter(Alarm::active)
                .map(Alarm::condition)
                .filter(it -> !it.key().equals(SILENCE.key()))
                .toList();
    }

    public synchronized void onHealth(JsonNode health, Instant now) {
        inHealth = rules.inHealth(health);
        follow(now);
    }

    /** Takes an event that the station has not had before. */
    public synchronized void onEvent(JsonNode event, Instant now) {
        AlarmRules.inEvent(event).ifPresent(condition -> {
            raise(condition, now, false);
            // If it were acknowledged before the next health record, that record would raise it anew.
            if (rules.awaitsHealth(event, condition)
                    && inHealth.stream().noneMatch(it -> it.key().equals(condition.key()))) {
                inHealth =
                        Stream.concat(inHealth.stream(), Stream.of(condition)).toList();
                follow(now);
            }
        });
    }

    /** Takes whether telemetry is overdue. */
    public synchronized void onSilence(boolean overdue, Instant now) {
        silent = overdue;
        follow(now);
    }

    /** Ids that no alarm has any more are passed over, so that nobody acknowledges what they have not seen. */
    public synchronized void acknowledge(Set<Long> ids) {
        alarms.replaceAll((key, it) -> new Alarm(
                it.id(), it.condition(), it.raised(), it.active(), it.acknowledged() || ids.contains(it.id())));
        alarms.values().removeIf(it -> it.acknowledged() && !it.active());
    }

    /** Lists them: those that are not acknowledged first, then the critical ones, then the newest. */
    public synchronized ArrayNode toJson() {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        alarms.values().stream()
                .sorted(Comparator.comparing(Alarm::acknowledged)
                        .thenComparing(it -> !it.condition().critical())
                        .thenComparing(it -> -it.id()))
                .forEach(it -> list.addObject()
                        .put("id", it.id())
                        .put("key", it.condition().key())
                        .put("level", it.condition().critical() ? "critical" : "warning")
                        .put("title", it.condition().title())
                        .put("detail", it.condition().detail())
                        .put("search", it.condition().search())
                        .put("raised", it.raised().toString())
                        .put("active", it.active())
                        .put("acknowledged", it.acknowledged()));
        return list;
    }

    public synchronized JsonNode toStored() {
        return Messages.object().put("version", VERSION).put("last_id", lastId).set("alarms", toJson());
    }

    private void follow(Instant now) {
        Set<String> active = new HashSet<>();
        for (Condition condition :
                silent ? Stream.concat(inHealth.stream(), Stream.of(SILENCE)).toList() : inHealth) {
            raise(condition, now, true);
            active.add(condition.key());
        }
        alarms.replaceAll(
                (key, it) -> new Alarm(it.id(), it.condition(), it.raised(), active.contains(key), it.acknowledged()));
        acknowledge(Set.of());
    }

    private void raise(Condition news, Instant now, boolean active) {
        Alarm old = alarms.get(news.key());
        if (old == null && alarms.size() >= MOST) {
            // Anyone at the broker can publish events. The oldest warning makes room, or else the oldest alarm.
            alarms.values().stream()
                    .min(Comparator.comparing((Alarm it) -> it.condition().critical())
                            .thenComparing(Alarm::id))
                    .ifPresent(it -> alarms.remove(it.condition().key()));
        }
        if (old == null || (news.critical() && !old.condition().critical())) {
            alarms.put(
                    news.key(),
                    new Alarm(
                            ++lastId,
                            worded(news, news.title(), news.detail()),
                            now,
                            active || (old != null && old.active()),
                            false));
        } else if (news.critical() == old.condition().critical()) {
            // An event may be hours old, so it does not change the title of a condition that is there now.
            String title =
                    active || !old.active() ? news.title() : old.condition().title();
            String detail = news.detail().isEmpty() ? old.condition().detail() : news.detail();
            alarms.put(
                    news.key(),
                    new Alarm(old.id(), worded(news, title, detail), old.raised(), old.active(), old.acknowledged()));
        } else if (active && old.acknowledged()) {
            // The worse level has been seen and is over.
            alarms.put(news.key(), new Alarm(old.id(), news, old.raised(), true, true));
        }
    }

    private static Condition worded(Condition condition, String title, String detail) {
        return new Condition(
                condition.key(),
                condition.critical(),
                title,
                detail.substring(0, Math.min(detail.length(), LONGEST_TEXT)),
                condition.search());
    }
}
