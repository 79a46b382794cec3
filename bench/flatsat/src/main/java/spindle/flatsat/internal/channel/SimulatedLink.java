package spindle.flatsat.internal.channel;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.LinkModelConfig;
import spindle.ground.internal.compact.CompactReceiver;
import spindle.link.internal.GroundLink;
import spindle.link.internal.LinkRate;
import spindle.link.internal.LinkStatus;
import spindle.link.internal.Topic;
import spindle.link.internal.downlink.DownlinkScheduler;
import spindle.link.internal.downlink.PacedSender;
import spindle.link.internal.radio.Segmenter;

/**
 * The flight program's scheduler and pacing on a modelled link in virtual time, with the ground station's decoder at
 * its far end. It stands in for {@code MqttLink}'s socket and probe, and so is always in the compact format.
 */
public final class SimulatedLink implements GroundLink {
    /* TCP's handshake, CONNECT, two subscriptions and the first probes. */
    private static final int ROUND_TRIPS_TO_CONNECT = 7;
    private static final int PROBE_BYTES = 1800;
    private static final int PUBACK_BYTES = 4;

    private record Due(double seconds, long order, Runnable action) {}

    private final LinkModelConfig model;
    private final SplittableRandom random;
    private final CompactReceiver receiver;
    private final Consumer<byte[]> commands;
    private final DownlinkScheduler scheduler = new DownlinkScheduler();
    private final Queue<Due> due =
            new PriorityQueue<>(Comparator.comparingDouble(Due::seconds).thenComparingLong(Due::order));
    private OneWayChannel down;
    private OneWayChannel up;
    private @Nullable LinkRate rate;
    private @Nullable PacedSender sender;
    private double now;
    private double connectSeconds = Double.NaN;
    private long order;
    private boolean muted;
    private long deliveredBytes;
    private double lastSentSeconds = Double.NEGATIVE_INFINITY;

    /** The listener hears what the ground station makes of the packets. It has the dictionary already. */
    public SimulatedLink(
            LinkModelConfig model,
            SplittableRandom random,
            byte[] dictionaryJson,
            BiConsumer<Topic, byte[]> ground,
            Consumer<byte[]> commands) {
        this.model = model;
        this.random = random;
        this.commands = commands;
        receiver = new CompactReceiver(ground::accept);
        receiver.use(dictionaryJson);
        down = new OneWayChannel(model, random);
        up = new OneWayChannel(model, random);
    }

    /** Moves on to a time. What was on its way when the spacecraft went out of view is lost. */
    public void step(double seconds, boolean inView) {
        if (!inView) {
            disconnect();
        } else if (Double.isNaN(connectSeconds)) {
            connectSeconds =
                    seconds + ROUND_TRIPS_TO_CONNECT * model.roundTripSeconds() + PROBE_BYTES / model.bytesPerSec();
        } else if (rate == null && seconds >= connectSeconds) {
            /* The probe's estimate is rough, so the link starts from half of the truth. */
            rate = new LinkRate(
                    model.bytesPerSec() / 2, model.roundTripSeconds() + 0.05, Double.POSITIVE_INFINITY, seconds);
            sender = new PacedSender(scheduler, rate, Integer.MAX_VALUE);
            scheduler.goOnline(LinkStatus.Format.COMPACT);
        }
        while (!due.isEmpty() && due.element().seconds() <= seconds) {
            now = due.element().seconds();
            due.remove().action().run();
            send();
        }
        now = seconds;
        send();
    }

    /** Sends a command up, and returns false if there is no connection. */
    public boolean uplink(byte[] command) {
        if (connected()) {
            at(up.send(command.length + PacedSender.OVERHEAD_BYTES, now), () -> commands.accept(command));
        }
        return connected();
    }

    /** Returns the bytes of packets that have reached the ground, without their headers of segment and MQTT. */
    public long deliveredBytes() {
        return deliveredBytes;
    }

    /** Returns when the flight program last handed bytes to the link. They may arrive seconds later. */
    public double lastSentSeconds() {
        return lastSentSeconds;
    }

    @Override
    public boolean connected() {
        return rate != null;
    }

    @Override
    public boolean offer(Topic topic, byte[] payload) {
        return scheduler.offer(topic, payload, null);
    }

    @Override
    public boolean offer(Topic topic, byte[] json, byte[] packet) {
        return scheduler.offer(topic, json, packet);
    }

    @Override
    public int waiting(Topic topic) {
        return scheduler.waiting(topic);
    }

    @Override
    public long dropped() {
        return scheduler.dropped();
    }

    @Override
    public Optional<String> problem() {
        return Double.isNaN(connectSeconds)
                ? Optional.of("the simulated station does not hear the spacecraft")
                : Optional.empty();
    }

    @Override
    public Optional<LinkStatus> status() {
        return Optional.ofNullable(rate)
                .map(found -> new LinkStatus(
                        LinkStatus.Format.COMPACT,
                        found.bytesPerSec(),
                        found.roundTripSeconds(),
                        receiver.dictionary()));
    }

    @Override
    public void mute(boolean now) {
        muted = now;
    }

    private void send() {
        PacedSender paced = sender;
        PacedSender.InFlight next;
        while (paced != null && !muted && (next = paced.next(now)) != null) {
            PacedSender.InFlight sent = next;
            lastSentSeconds = now;
            byte[] segment = sent.transmission().payload;
            at(down.send(segment.length + PacedSender.OVERHEAD_BYTES, now), () -> {
                deliveredBytes += segment.length - Segmenter.HEAD_BYTES;
                receiver.segment(segment);
                at(up.send(PUBACK_BYTES, now), () -> paced.confirm(sent, now));
            });
        }
    }

    private void disconnect() {
        if (!Double.isNaN(connectSeconds)) {
            connectSeconds = Double.NaN;
            rate = null;
            sender = null;
            due.clear();
            down = new OneWayChannel(model, random);
            up = new OneWayChannel(model, random);
            scheduler.goOffline();
        }
    }

    private void at(double seconds, Runnable action) {
        due.add(new Due(seconds, order++, action));
    }
}
