package spindle.app.internal.downlink;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.platform.Services;
import spindle.app.internal.platform.TelemetryTap;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.port.StoredLog;
import spindle.app.internal.runtime.Permits;
import spindle.app.internal.state.Journal;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Store;
import spindle.link.internal.Ack;
import spindle.link.internal.GroundLink;
import spindle.link.internal.LinkStatus;
import spindle.link.internal.Topic;
import spindle.scheduler.MessageQueue;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.storage.internal.BoundedLog;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.SpacePackets;

/** Takes what is in the outbox, one item a step: stores what is to be kept, and feeds the links. */
public final class DownlinkTask implements Task, Downlink {
    private static final long POLL_NANOS = 50_000_000;
    private static final long SAVE_NANOS = 10_000_000_000L;

    private final TaskContext task;
    private final Services services;
    private final MessageQueue<Object> queue;
    private final TelemetryTap tap;
    private final EventType up;
    private final EventType down;
    private final Timer poll;
    private final Saved positions;
    private final StoredLog events;
    private final StoredLog wholeOrbit;
    private final List<StoredLog> logs = new ArrayList<>();
    private final List<LinkScheduler> feeds = new ArrayList<>();
    private final Outbox outbox;
    private final List<Consumer<Ack>> ackListeners = new ArrayList<>();
    private Runnable frameSent = () -> {};
    private boolean frameOnItsWay;
    private long savedNanos;
    private long savedEvents;

    public DownlinkTask(TaskContext task, Services services, Outbox outbox, TelemetryTap tap) {
        this.task = task;
        this.services = services;
        this.tap = tap;
        this.outbox = outbox;
        queue = outbox.open(task);
        poll = task.timer();
        savedNanos = task.nanos();
        Dictionary dictionary = services.dictionary();
        events = declare("event", eventLog(services.store(), services.config()), Topic.EVENT, SpacePackets.Kind.EVENT);
        wholeOrbit = declare(
                "wod", wholeOrbitLog(services.store(), services.config()), Topic.WOD, SpacePackets.Kind.WHOLE_ORBIT);
        positions = services.store().open("delivery", 1);
        positions.from(this::fields, Duration.ofMinutes(10));
        up = dictionary.event("link.up", Severity.INFO, "The ground link is up");
        down = dictionary.event("link.down", Severity.WARNING, "The ground link is down", "reason");
        dictionary.flag(
                "link.connected",
                "Whether the ground link is up",
                () -> feeds.stream().anyMatch(LinkScheduler::connected));
        dictionary.count(
                "link.dropped",
                "Messages that the link dropped",
                () -> feeds.stream().mapToLong(feed -> feed.link().dropped()).sum());
        dictionary.text(
                "link.format",
                "The format of telemetry on the link to the broker: JSON, MIXED or COMPACT",
                () -> status().map(now -> now.format().name()).orElse(null));
        dictionary.real(
                "link.bit_rate",
                "bit/s",
                "The rate of the link to the broker, measured from acknowledgements",
                () -> status().map(now -> Math.rint(Byte.SIZE * now.bytesPerSec()))
                        .orElse(Double.NaN));
        dictionary.real(
                "link.round_trip",
                "s",
                "The shortest round-trip time of the link to the broker",
                () -> status().map(LinkStatus::roundTripSeconds).orElse(Double.NaN));
        dictionary.count(
                "link.backlog",
                "Stored records and events that have not been downlinked yet",
                () -> feeds.stream().mapToLong(LinkScheduler::behind).min().orElse(0));
    }

    public static Journal eventLog(Store store, FlightConfig config) {
        return new Journal(store, "event", config.operations().eventBytes(), Duration.ofSeconds(1));
    }

    public static Journal wholeOrbitLog(Store store, FlightConfig config) {
        return new Journal(store, "wod", config.operations().wholeOrbitBytes(), Duration.ZERO);
    }

    @Override
    public List<Journal> journals() {
        return List.of(wholeOrbit.journal(), events.journal());
    }

    @Override
    public void ack(Ack ack) {
        ackListeners.forEach(listener -> listener.accept(ack));
        outbox.ack(ack);
    }

    @Override
    public void onAck(Consumer<Ack> listener) {
        ackListeners.add(listener);
    }

    @Override
    public void send(Topic topic, Map<String, @Nullable Object> json) {
        outbox.json(topic, json);
    }

    @Override
    public void send(Topic topic, byte[] binary) {
        outbox.binary(topic, binary);
    }

    @Override
    public void serve(StoredLog log) {
        logs.add(log);
    }

    @Override
    public void onHealthSent(Runnable listener) {
        frameSent = listener;
    }

    void declareLogCommands(FileFolder files) {
        LogCommands.declare(services.dictionary(), logs, this::playback, files);
    }

    @Override
    public void connect(String name, GroundLink link, BooleanSupplier muted) {
        feeds.add(new LinkScheduler(name, link, muted, logs, positions.fields(), task));
    }

    @Override
    public OptionalInt waiting(Topic topic) {
        return feeds.stream()
                .filter(LinkScheduler::open)
                .mapToInt(feed -> feed.link().waiting(topic))
                .findFirst();
    }

    @Override
    public void step() {
        feeds.forEach(feed -> feed.watch(up, down));
        if (frameOnItsWay && task.periodDue()) {
            frameOnItsWay = false;
            frameSent.run();
        }
        if (task.periodDue()) {
            logs.forEach(log -> log.journal().flushIfDue());
            saveAfterEvents();
        }
        Object item = queue.poll();
        if (item != null) {
            take(item);
        }
        if (!queue.isEmpty()) {
            task.wake();
            return;
        }
        for (LinkScheduler feed : feeds) {
            if (feed.pump(services.config().operations().storedPerSecond())) {
                poll.start(POLL_NANOS);
            }
        }
    }

    private void take(Object item) {
        if (item instanceof Event event) {
            tap.event(event);
            BoundedLog.Entry entry = events.add(JsonForms.of(event));
            feeds.forEach(feed -> feed.fresh(events, entry));
        } else if (item instanceof Outbox.WholeOrbit record) {
            wholeOrbit.add(JsonForms.of(record.sample()));
        } else if (item instanceof Ack ack) {
            tap.ack(ack);
        } else if (item instanceof Outbox.Live live && live.kind() == SpacePackets.Kind.HEALTH) {
            tap.health(live.sample());
            frameOnItsWay |= services.permits().allows(Permits.Load.TRANSMITTER);
        }
        feeds.forEach(feed -> feed.live(item));
    }

    /* Events that come again after a crash confuse a plain subscriber, so their progress is saved soon. */
    private void saveAfterEvents() {
        if (task.nanos() - savedNanos >= SAVE_NANOS) {
            savedNanos = task.nanos();
            long now = feeds.stream()
                    .mapToLong(feed -> feed.playback(events).position())
                    .sum();
            if (now != savedEvents) {
                savedEvents = now;
                positions.changed();
            }
        }
    }

    private Optional<LinkStatus> status() {
        return feeds.stream().flatMap(feed -> feed.link().status().stream()).findFirst();
    }

    private Optional<LogPlayback> playback(StoredLog log) {
        return feeds.stream().filter(LinkScheduler::connected).findFirst().map(feed -> feed.playback(log));
    }

    private Fields fields() {
        Fields fields = positions.fields();
        feeds.forEach(feed -> feed.save(fields));
        return fields;
    }

    private StoredLog declare(String name, Journal journal, Topic topic, SpacePackets.Kind kind) {
        Dictionary dictionary = services.dictionary();

        dictionary.count("log." + name + ".first", "The oldest entry that is still stored", journal::first);
        dictionary.count("log." + name + ".next", "The number that the next entry will have", journal::next);
        dictionary.count("log." + name + ".lost", "Entries lost because the disk could not be written", journal::lost);
        StoredLog log = new StoredLog(name, journal, topic, kind, dictionary::channels);
        logs.add(log);
        return log;
    }
}
