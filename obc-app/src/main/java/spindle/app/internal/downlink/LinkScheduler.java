package spindle.app.internal.downlink;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import spindle.app.internal.port.StoredLog;
import spindle.app.internal.runtime.TokenBucket;
import spindle.link.internal.Ack;
import spindle.link.internal.GroundLink;
import spindle.link.internal.Topic;
import spindle.scheduler.TaskContext;
import spindle.storage.internal.BoundedLog;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.SpacePackets;

/** One link, and all that it is given: live data at once, and stored data behind it at a bounded rate. */
final class LinkScheduler {
    /* Subscribers that lost the broker too need a moment to come back. */
    private static final long SETTLE_NANOS = 3_000_000_000L;
    private static final int BURST = 20;
    private static final int LONG_BACKLOG = 200;
    private static final int CROWDED_ACKS = 128;

    private final GroundLink link;
    private final BooleanSupplier muted;
    private final TaskContext task;
    private final SpacePackets packets = new SpacePackets();
    private final List<LogPlayback> playbacks = new ArrayList<>();
    private final TokenBucket pace = new TokenBucket(BURST);
    private final String name;
    private boolean connected;
    private boolean reportedDown;
    private long storedFromNanos;
    private int turn;

    LinkScheduler(
            String name,
            GroundLink link,
            BooleanSupplier muted,
            List<StoredLog> logs,
            Fields positions,
            TaskContext task) {
        this.name = name;
        this.link = link;
        this.muted = muted;
        this.task = task;
        for (StoredLog log : logs) {
            playbacks.add(new LogPlayback(log, positions.count(name + "." + log.name(), 0), link, packets, task::wake));
        }
    }

    GroundLink link() {
        return link;
    }

    boolean connected() {
        return connected;
    }

    boolean open() {
        return connected && !muted.getAsBoolean();
    }

    LogPlayback playback(StoredLog log) {
        return playbacks.stream()
                .filter(each -> each.log().equals(log))
                .findFirst()
                .orElseThrow();
    }

    long behind() {
        return playbacks.stream().mapToLong(LogPlayback::behind).sum();
    }

    void save(Fields positions) {
        playbacks.forEach(playback -> positions.put(name + "." + playback.log().name(), playback.position()));
    }

    /** Hands on something that no log keeps. */
    void live(Object item) {
        if (item instanceof Ack ack) {
            // Answers to strangers must not push those to the operator out of a slow link's queue.
            if (ack.command() != null || link.waiting(Topic.ACK) < CROWDED_ACKS) {
                link.offer(Topic.ACK, ack.toJson());
            }
        } else if (item instanceof Outbox.Live record && open()) {
            link.offer(
                    record.topic(),
                    Json.bytes(JsonForms.of(record.sample())),
                    packets.encode(record.kind(), record.sample()));
        } else if (item instanceof Outbox.Form form && open()) {
            link.offer(form.topic(), Json.bytes(form.json()));
        } else if (item instanceof Outbox.Binary binary && open()) {
            link.offer(binary.topic(), binary.content().array());
        }
    }

    /** What happens during a pass is of no use to the operator if it waits behind a long backlog. */
    void fresh(StoredLog log, BoundedLog.Entry entry) {
        if (open() && playback(log).behind() > LONG_BACKLOG) {
            playback(log).sendAhead(entry);
        }
    }

    /** Sends a stored entry, if one is due. Returns whether there is more to do before the next period. */
    boolean pump(double perSecond) {
        if (!open()) {
            return false;
        }
        boolean due = task.nanos() - storedFromNanos >= 0 && pace.ready(perSecond, task.nanos());
        for (int i = 0; due && i < playbacks.size(); i++) {
            turn = (turn + 1) % playbacks.size();
            if (playbacks.get(turn).sendOne()) {
                pace.take(perSecond, task.nanos());
                task.wake();
                return true;
            }
        }
        return playbacks.stream().anyMatch(LogPlayback::busy);
    }

    void watch(EventType up, EventType down) {
        link.mute(muted.getAsBoolean());
        boolean was = connected;
        connected = link.connected();
        if (connected && !was) {
            storedFromNanos = task.nanos() + (reportedDown ? SETTLE_NANOS : 0);
            reportedDown = false;
            up.raise();
        } else if (!connected && !reportedDown) {
            link.problem().ifPresent(problem -> {
                reportedDown = true;
                down.raise(problem);
            });
        }
    }
}
