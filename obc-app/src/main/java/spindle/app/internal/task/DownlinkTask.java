package spindle.app.internal.task;

import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.state.Journal;
import spindle.app.internal.survival.Permits;
import spindle.app.internal.survival.SpacecraftTask;
import spindle.link.internal.Ack;
import spindle.link.internal.GroundLink;
import spindle.link.internal.Topic;
import spindle.scheduler.MessageQueue;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.SpacePackets;

/** Encodes what is in the outbox, one item a step, and hands it to the ground link. */
public final class DownlinkTask implements Task {
    private final TaskContext task;
    private final MessageQueue<Object> queue;
    private final TelemetryTap tap;
    private final SpacePackets packets = new SpacePackets();
    private final EventType up;
    private final EventType down;
    private @Nullable GroundLink link;
    private final Services services;
    private final Timer pace;
    private @Nullable SpacecraftTask spacecraft;
    private @Nullable Replay experiment;
    private boolean frameOnItsWay;
    private boolean connected;
    private boolean reportedDown;

    public DownlinkTask(TaskContext task, Services services, Outbox outbox, TelemetryTap tap) {
        this.services = services;
        Dictionary dictionary = services.dictionary();
        pace = task.timer();
        this.task = task;
        this.queue = outbox.open(task);
        this.tap = tap;
        up = dictionary.event("link.up", Severity.INFO, "The ground link is up");
        down = dictionary.event("link.down", Severity.WARNING, "The ground link is down", "reason");
        dictionary.flag("link.connected", "Whether the ground link is up", () -> connected);
        dictionary.count("link.dropped", "Messages that the link gave up", () -> link == null ? 0 : link.dropped());
    }

    public void serve(SpacecraftTask modes, Journal experimentLog) {
        spacecraft = modes;
        Replay replay = new Replay(experimentLog);
        experiment = replay;
        services.dictionary()
                .longCommand(
                        "log send",
                        List.of(
                                new Argument.Choice("LOG", List.of("experiment")),
                                new Argument.Whole("FIRST", 0, Long.MAX_VALUE),
                                new Argument.Whole("LAST", 0, Long.MAX_VALUE)),
                        "Sends a span of a log down, by sequence number",
                        (values, ending) -> replay.begin(values.whole(1), values.whole(2), ending));
    }

    public void connect(GroundLink groundLink) {
        link = groundLink;
    }

    @Override
    public void step() {
        Object item = queue.poll();
        if (!queue.isEmpty()) {
            task.wake();
        }
        if (item instanceof Event event) {
            tap.event(event);
        } else if (item instanceof Ack ack) {
            tap.ack(ack);
        } else if (item instanceof Outbox.Health health) {
            tap.health(health.sample());
        }
        boolean transmitting = services.permits().allows(Permits.Load.TRANSMITTER);
        if (frameOnItsWay && task.periodDue() && spacecraft != null) {
            frameOnItsWay = false;
            spacecraft.frameSent();
        }
        frameOnItsWay |= transmitting && item instanceof Outbox.Health;
        if (link != null) {
            boolean muted = services.config().mqttOverRadio() && !transmitting;
            link.mute(muted);
            if (!muted || item instanceof Event || item instanceof Ack || item instanceof Outbox.WholeOrbit) {
                send(link, item);
            }
            if (experiment != null
                    && experiment.busy()
                    && connected
                    && !muted
                    && (pace.expired() || task.periodDue())) {
                GroundLink to = link;
                experiment.poll().ifPresent(json -> to.offer(Topic.EXPERIMENT, json));
                pace.start(50_000_000);
            }
            watch(link);
        }
    }

    private void send(GroundLink to, @Nullable Object item) {
        if (item instanceof Event event) {
            to.offer(Topic.EVENT, Json.bytes(JsonForms.of(event)));
            to.offer(Topic.PACKET, packets.encode(event));
        } else if (item instanceof Ack ack) {
            to.offer(Topic.ACK, ack.toJson());
        } else if (item instanceof Outbox.Health health) {
            send(to, Topic.HEALTH, SpacePackets.Kind.HEALTH, health.sample());
        } else if (item instanceof Outbox.Form form) {
            to.offer(form.topic(), Json.bytes(form.json()));
        } else if (item instanceof Outbox.WholeOrbit record) {
            send(to, Topic.WOD, SpacePackets.Kind.WHOLE_ORBIT, record.sample());
        }
    }

    private void send(GroundLink to, Topic topic, SpacePackets.Kind kind, Sample sample) {
        to.offer(topic, Json.bytes(JsonForms.of(sample)));
        to.offer(Topic.PACKET, packets.encode(kind, sample));
    }

    private void watch(GroundLink watched) {
        boolean was = connected;
        connected = watched.connected();
        if (connected && !was) {
            reportedDown = false;
            up.raise();
        } else if (!connected && !reportedDown) {
            watched.problem().ifPresent(problem -> {
                reportedDown = true;
                down.raise(problem);
            });
        }
    }
}
