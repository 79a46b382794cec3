package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.Computer;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.Nodes;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.physics.Actuation;
import spindle.flatsat.internal.physics.Plant;
import spindle.flatsat.internal.physics.Reading;
import spindle.link.internal.Ack;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.telemetry.internal.Event;

/** A bench with several computers, four spinning wheels and no sensors, held to each {@link RedundancyRule}. */
final class RedundancyRun implements Observer {
    /** No sensor is configured, so no body or orbit is computed. */
    private static final class NoMotion implements Plant {
        @Override
        public Optional<Reading> sense() {
            return Optional.of(
                    new Reading(Optional.empty(), Reading.Attitude.NONE, Vector3D.NaN, Vector3D.NaN, 12, 20));
        }

        @Override
        public void step(Actuation actuation) {}
    }

    final Bench bench;
    final Station station;
    final OneDriver drivers;
    final EpochRules epochs = new EpochRules(this);
    final List<String> story = new ArrayList<>();
    final Set<RedundancyRule.Violation> broken = new LinkedHashSet<>();
    final Set<String> done = new HashSet<>();

    RedundancyRun(int computers, long seed, String... settings) throws InvalidFileException, IOException {
        Document document = Document.read(Home.flatsatConfig().resolveSibling("bench.toml"));
        List.of("bus.a.port=sim", "coils.driver=sim").forEach(document::set);
        List.of(settings).forEach(document::set);
        Nodes.coordinate(document, computers);
        Configuration first = Configuration.read(document);
        FlightConfig config = first.config();
        WheelRig wheels = WheelRig.of(config.wheels(), document, List.of(100.0, -100.0, 100.0, -100.0), seed);
        station = new Station(config.id(), seed, Section.empty());
        bench = new Bench(Nodes.of(first, computers), seed, wheels, new NoMotion(), station);
        drivers = new OneDriver(Evidence.of(bench, station, new FaultHistory()));
        station.observe(bench, List.of(drivers, this));
    }

    static @Nullable Object read(Flight flight, String channel) {
        return flight.dictionary().reader(channel).map(Supplier::get).orElse(null);
    }

    Computer computer(int node) {
        return bench.computers().get(node - 1);
    }

    Optional<Computer> leader() {
        return bench.computers().stream().filter(Computer::inControl).findFirst();
    }

    @Nullable
    Object value(String channel) {
        return leader().flatMap(Computer::flight)
                .map(flight -> read(flight, channel))
                .orElse(null);
    }

    /** Runs on, and looks at the rules at each step of the plant. */
    void run(double seconds) throws IOException {
        long end = bench.nanos() + Math.round(seconds * 1e9);
        while (bench.nanos() < end) {
            bench.runUntil(Math.min(end, (bench.nanos() / Plant.STEP_NANOS + 1) * Plant.STEP_NANOS));
            if (drivers.broken()) {
                breaks(RedundancyRule.ONE_DRIVER, drivers.verdict().seen());
            }
            if (bench.nanos() % Plant.STEP_NANOS == 0) {
                leader().filter(computer -> drivers.driver().equals(Optional.of(OneDriver.Start.of(computer))))
                        .ifPresent(epochs::look);
            }
        }
    }

    void command(String text) {
        station.ground().forgetNonce();
        station.ground().send(text);
    }

    void note(String what) {
        story.add(String.format(Locale.ROOT, "%8.3f %s", bench.seconds(), what));
    }

    void breaks(RedundancyRule rule, String seen) {
        if (broken.stream().noneMatch(violation -> violation.rule() == rule)) {
            RedundancyRule.Violation violation = new RedundancyRule.Violation(rule, seen);
            broken.add(violation);
            note("BROKEN: " + violation.line());
        }
    }

    @Override
    public void event(double t, Event event) {
        note(bench.running()
                        .map(computer -> "computer " + computer.node() + ": ")
                        .orElse("")
                + event.line());
        epochs.heard(event);
        if (event.name().equals("task.failed")) {
            breaks(RedundancyRule.NO_TASK_THROWS, event.data().toString());
        }
    }

    @Override
    public void ack(double t, Ack ack) {
        String text = ack.command();
        if (text != null && ack.status() == Ack.Status.ACCEPTED && !done.add(ack.counter() + " " + text)) {
            breaks(RedundancyRule.COMMAND_RUNS_ONCE, text);
        } else if (text != null && ack.status() == Ack.Status.DONE) {
            done.add(text);
        }
    }
}
