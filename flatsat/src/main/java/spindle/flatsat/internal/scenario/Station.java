package spindle.flatsat.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.task.TelemetryTap;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.Outside;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.storage.internal.Disk;
import spindle.storage.internal.MemoryDisk;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;

/** The ground and the disk of a scenario. Its commands are signed, and enter as they would from a broker. */
final class Station implements Outside, GroundLink, TelemetryTap {
    private final String id;
    private final MemoryDisk disk = new MemoryDisk();
    private final CommandKey key = CommandKey.of(new byte[32]);
    private final SplittableRandom nonces;
    private final List<Observer> observers = new ArrayList<>();
    private DoubleSupplier seconds = () -> 0;
    private Supplier<Stamp> stamp = () -> new Stamp(0, 0);
    private @Nullable Consumer<byte[]> uplink;
    private long counter;

    Station(String id, long seed) {
        this.id = id;
        nonces = new SplittableRandom(seed);
    }

    void observe(Bench bench, List<Observer> more) {
        seconds = bench::seconds;
        stamp = bench.computer()::stamp;
        observers.addAll(more);
    }

    void send(String text) {
        if (uplink == null) {
            happened(Severity.WARNING, "bench.command_lost", JsonForms.object("command", text));
        } else {
            uplink.accept(sign(++counter, text));
        }
    }

    /** @throws IllegalArgumentException if the text cannot be a command */
    byte[] sign(long withCounter, String text) {
        return SignedCommand.sign(new Command(withCounter, OptionalLong.empty(), Optional.empty(), text), id, key);
    }

    @Override
    public Disk disk() {
        return disk;
    }

    @Override
    public CommandKey key() {
        return key;
    }

    @Override
    public long nonce() {
        return nonces.nextLong();
    }

    @Override
    public GroundLink openLink(byte[] dictionaryJson, Consumer<byte[]> commands) {
        uplink = commands;
        return this;
    }

    @Override
    public void closeLink() {
        uplink = null;
    }

    @Override
    public TelemetryTap tap() {
        return this;
    }

    @Override
    public void happened(Severity severity, String name, Map<String, @Nullable Object> data) {
        event(new Event(stamp.get(), severity, name, data));
    }

    @Override
    public void event(Event event) {
        observers.forEach(observer -> observer.event(seconds.getAsDouble(), event));
    }

    @Override
    public void health(Sample sample) {
        observers.forEach(observer -> observer.telemetry(seconds.getAsDouble(), sample));
    }

    @Override
    public boolean connected() {
        return true;
    }

    @Override
    public boolean offer(Topic topic, byte[] payload) {
        return true;
    }

    @Override
    public long dropped() {
        return 0;
    }

    @Override
    public Optional<String> problem() {
        return Optional.empty();
    }
}
