package spindle.flatsat.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.platform.TelemetryTap;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.Outside;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.flatsat.internal.physics.Start;
import spindle.ground.internal.command.Messages;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.link.internal.downlink.MqttLink;
import spindle.settings.internal.Document;
import spindle.settings.internal.Section;
import spindle.storage.internal.BoundedLog;
import spindle.storage.internal.MemoryDisk;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.StoredRecords;

/** The reference spacecraft with its disk in memory, flown on the test's thread over a link of the test's choice. */
final class Orbiter implements Outside, AutoCloseable {
    private static final long SLICE_NANOS = 200_000_000;

    private final MemoryDisk disk = new MemoryDisk();
    private final MemoryDisk files = new MemoryDisk();
    private final CommandKey key;
    private final BiFunction<byte[], Consumer<byte[]>, GroundLink> links;
    private final Bench bench;
    private GroundLink link;
    private long starts;

    Orbiter(CommandKey key, BiFunction<byte[], Consumer<byte[]>, GroundLink> links, String... overrides)
            throws Exception {
        this.key = key;
        this.links = links;
        Document document = Document.read(Home.flatsatConfig());
        List.of(overrides).forEach(document::set);
        Configuration configuration = Configuration.read(document);
        FlightConfig config = configuration.config();
        Start start = Start.read(Section.empty(), config);
        WheelRig wheels = WheelRig.of(config.wheels(), document, start.wheelsRadPerSec(), 0);
        bench = new Bench(configuration, wheels, new Spacecraft(config, start, wheels.momentumNms(), 0), this);
    }

    /** Flies as fast as it can. */
    void fly(Duration time) throws IOException {
        bench.runUntil(bench.nanos() + time.toNanos());
    }

    /** Flies at up to twenty times real time. */
    void flyUntil(String what, Eventually.Condition condition) throws IOException, InterruptedException {
        Eventually.holds(what, () -> {
            bench.runUntil(bench.nanos() + SLICE_NANOS);
            return condition.holds();
        });
    }

    /** Flies while the ground does something, and returns its result. */
    <T> T flyWhile(Callable<T> ground) throws Exception {
        FutureTask<T> job = new FutureTask<>(ground);
        new Thread(job).start();
        flyUntil("the ground has finished", job::isDone);
        return job.get();
    }

    void inject(String fault) {
        new FaultCatalogue(bench).read(fault).inject().run();
    }

    /** Returns the entries of a log that are on the disk, as JSON. */
    List<JsonNode> stored(String name) throws IOException {
        List<JsonNode> entries = new ArrayList<>();
        for (BoundedLog.Entry entry : new BoundedLog(disk, name, Long.MAX_VALUE).read(0, 1_000_000)) {
            entries.add(Messages.read(StoredRecords.json(entry.content())));
        }
        return entries;
    }

    @Override
    public MemoryDisk disk() {
        return disk;
    }

    @Override
    public MemoryDisk files() {
        return files;
    }

    @Override
    public CommandKey key() {
        return key;
    }

    @Override
    public long nonce() {
        return ++starts;
    }

    @Override
    public GroundLink openLink(byte[] dictionaryJson, Consumer<byte[]> commands) {
        link = links.apply(dictionaryJson, commands);
        return link;
    }

    @Override
    public void closeLink() {
        if (link instanceof MqttLink mqtt) {
            mqtt.close();
        }
    }

    @Override
    public TelemetryTap tap() {
        return event -> {};
    }

    @Override
    public void happened(Severity severity, String name, Map<String, Object> data) {}

    @Override
    public void close() {
        closeLink();
    }
}
