package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.LinkModelConfig;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.TelemetryTap;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.Computer;
import spindle.flatsat.internal.bench.Fault;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.bench.Outside;
import spindle.flatsat.internal.channel.Passes;
import spindle.flatsat.internal.channel.SimulatedLink;
import spindle.flatsat.internal.physics.Reading;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.redundancy.internal.Node;
import spindle.settings.internal.Section;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Fields;
import spindle.storage.internal.MemoryDisk;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;

/** What a scenario's computers are plugged into: disks in memory, a simulated ground, and the run's observers. */
final class Station implements Outside, TelemetryTap {
    private final List<MemoryDisk> disks =
            Stream.generate(MemoryDisk::new).limit(Node.MOST).toList();
    private final List<MemoryDisk> files =
            Stream.generate(MemoryDisk::new).limit(Node.MOST).toList();
    private final CommandKey key = CommandKey.of(new byte[32]);
    private final SplittableRandom random;
    private final Ground ground;
    private final long clockOrigin;
    private final Duration clockStaleness;
    private final boolean inOrbit;
    private final List<Observer> observers = new ArrayList<>();
    private DoubleSupplier seconds = () -> 0;
    private @Nullable Bench bench;
    private Optional<LinkModelConfig> model = Optional.empty();
    private @Nullable SimulatedLink modelled;
    private long earlierBytes;

    /** Takes the counters' first values from the scenario's {@code [initial]} table. */
    Station(String id, long seed, Section initial) throws IOException {
        random = new SplittableRandom(seed);
        ground = new Ground(id, key, initial.integer("command_counter", 0, Long.MAX_VALUE, 0));
        clockOrigin = initial.integer("clock_ns", Long.MIN_VALUE, Long.MAX_VALUE, 0);
        clockStaleness = Duration.ofMillis(Math.round(86_400_000 * initial.number("clock_stale_days", 0, 10_000, 0)));
        inOrbit = initial.flag("in_orbit", false);
        for (int node = 1; inOrbit && node <= Node.MOST; node++) {
            new DurableRecord(disk(node), "deployment", 1)
                    .save(new Fields().put("in_orbit", true).bytes());
        }
        if (initial.has("epoch")) {
            new DurableRecord(disk(1), "starts", 1)
                    .save(new Fields()
                            .put("next_epoch", initial.integer("epoch", 0, 1L << 40))
                            .bytes());
        }
    }

    /** Returns whether the run begins with the deployment behind it. */
    boolean beginsInOrbit() {
        return inOrbit;
    }

    Ground ground() {
        return ground;
    }

    void offer(FaultCatalogue faults) {
        ground.offer(faults);
        faults.addForComputer(
                "disk-full", "", (computer, words) -> Fault.flag(disk(computer.node()), MemoryDisk::failWrites));
        faults.addForComputer(
                "disk-missing",
                "",
                (computer, words) -> Fault.flag(disk(computer.node()), (gone, on) -> {
                    gone.failWrites(on);
                    gone.failReads(on);
                }));
        faults.addForComputer("disk-tears", "BYTES", (computer, words) -> {
            MemoryDisk disk = disk(computer.node());
            long bytes = (long) words.number(0, 1e9, 10);
            return new Fault(() -> disk.cutAfter(bytes), () -> disk.failWrites(false));
        });
        faults.addForComputer("disk-damage", "[FILES]", (computer, words) -> {
            int count = (int) words.number(1, 1000, 1);
            return Fault.once(() -> disk(computer.node()).damage(count, random));
        });
    }

    void observe(Bench bench, List<Observer> more) {
        this.bench = bench;
        seconds = bench::seconds;
        observers.addAll(more);
        ground.listen((topic, payload) -> tell(observer -> observer.received(bench.seconds(), topic, payload)));
        bench.listen(new Bench.Listener() {
            @Override
            public void started(Flight flight) {
                ground.forgetNonce();
                tell(observer -> observer.started(bench.seconds(), flight));
            }

            @Override
            public void stopped() {
                tell(observer -> observer.stopped(bench.seconds()));
            }

            @Override
            public void switchedOff(int wheel) {
                tell(observer -> observer.switchedOff(bench.seconds(), wheel));
            }

            @Override
            public void drove(Computer computer, String what) {
                tell(observer -> observer.drove(bench.seconds(), computer, what));
            }
        });
    }

    void tell(Consumer<Observer> news) {
        observers.forEach(news);
    }

    /** Tells the observers of a command, whichever way it takes. */
    void commanded(String text) {
        tell(observer -> observer.commanded(seconds.getAsDouble(), normalized(text)));
    }

    static String normalized(@Nullable Object command) {
        return String.valueOf(command).strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    void send(String text) {
        send(text, ground::send);
    }

    /** Sends a command with no nonce, as a station does that hears nothing. */
    void sendBlind(String text) {
        send(text, ground::sendBlind);
    }

    private void send(String text, Predicate<String> link) {
        commanded(text);
        if (!link.test(text)) {
            happened(Severity.WARNING, "bench.command_lost", JsonForms.object("command", text));
        }
    }

    /** Returns the disk of the computer that took control last. */
    @Override
    public MemoryDisk disk() {
        return disk(bench == null ? 1 : bench.computer().node());
    }

    @Override
    public MemoryDisk disk(int node) {
        return disks.get(node - 1);
    }

    @Override
    public long clockOrigin() {
        return clockOrigin;
    }

    @Override
    public Duration clockStaleness() {
        return clockStaleness;
    }

    @Override
    public CommandKey key() {
        return key;
    }

    @Override
    public long nonce() {
        return random.nextLong();
    }

    @Override
    public GroundLink openLink(byte[] dictionaryJson, Consumer<byte[]> commands) {
        modelled = model.map(link -> new SimulatedLink(link, random.split(), dictionaryJson, ground::offer, commands))
                .orElse(null);
        ground.connect(
                modelled == null
                        ? bytes -> {
                            commands.accept(bytes);
                            return true;
                        }
                        : modelled::uplink);
        return modelled == null ? ground : modelled;
    }

    /** Puts a slow link between the flight program and the ground. */
    void model(Optional<LinkModelConfig> link) {
        model = link;
    }

    @Override
    public void step(double seconds, Reading now) {
        if (modelled != null) {
            modelled.step(seconds, ground.connected() && Passes.inView(model.orElseThrow(), seconds, now));
        }
    }

    /** Returns the slow link of the running program, if the scenario has one. */
    Optional<SimulatedLink> slowLink() {
        return Optional.ofNullable(modelled);
    }

    /** Returns the bytes of packets that have come down a modelled link. */
    long deliveredBytes() {
        return earlierBytes + (modelled == null ? 0 : modelled.deliveredBytes());
    }

    @Override
    public void closeLink() {
        ground.connect(null);
        earlierBytes = deliveredBytes();
        modelled = null;
    }

    @Override
    public TelemetryTap tap() {
        return this;
    }

    @Override
    public void happened(Severity severity, String name, Map<String, @Nullable Object> data) {
        event(new Event(bench == null ? new Stamp(0, 0) : bench.computer().stamp(), severity, name, data));
    }

    @Override
    public void event(Event event) {
        if ((event.name().equals("command.done") || event.name().equals("command.failed"))
                && !"ground".equals(event.data().get("source"))) {
            commanded(String.valueOf(event.data().get("command")));
        }
        Event named = withComputer(event);
        observers.forEach(observer -> observer.event(seconds.getAsDouble(), named));
    }

    /** With several computers, an event that a program raises says which computer that runs on. */
    private Event withComputer(Event event) {
        if (bench == null || !bench.redundant() || bench.running().isEmpty()) {
            return event;
        }
        Map<String, @Nullable Object> data = new LinkedHashMap<>(event.data());
        data.put("computer", bench.running().get().node());
        return new Event(event.stamp(), event.severity(), event.name(), data);
    }

    @Override
    public void health(Sample sample) {
        ground.heard(sample);
        observers.forEach(observer -> observer.telemetry(seconds.getAsDouble(), sample));
    }

    @Override
    public void ack(Ack ack) {
        observers.forEach(observer -> observer.ack(seconds.getAsDouble(), ack));
        ground.heard(ack);
    }

    @Override
    public MemoryDisk files() {
        return files(1);
    }

    @Override
    public MemoryDisk files(int node) {
        return files.get(node - 1);
    }
}
