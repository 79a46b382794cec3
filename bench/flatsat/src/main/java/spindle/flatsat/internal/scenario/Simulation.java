package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.Nodes;
import spindle.flatsat.internal.bench.Truth;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.physics.Imperfections;
import spindle.flatsat.internal.physics.Plant;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.flatsat.internal.physics.Start;
import spindle.redundancy.internal.Node;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.storage.internal.Disk;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;

/** One scenario, read and checked, on a bench of its own. */
public final class Simulation {
    /** A year. */
    static final double LONGEST_SECONDS = 366 * 86_400;

    private static final long INSPECTION_NANOS = 1_000_000_000;
    // It is longer than a fault's flicker, which may excuse a goal for a moment.
    private static final double SETTLED_SECONDS = 15;

    private final String name;
    private final long seed;
    private final long endNanos;
    private final long truthNanos;
    private final Station station;
    private final Bench bench;
    private final List<Channel> channels;
    private final Truth truth;
    private final Timeline timeline;
    private final FaultHistory history = new FaultHistory();
    private final Evidence evidence;
    private final double stopAfterSeconds;
    private final List<Invariant> invariants;
    private final List<Check> checks = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Reads a scenario and its configuration, and reports all that is wrong with either. */
    public Simulation(Path file, Options options) throws InvalidFileException, IOException {
        this(file, options, Optional.empty());
    }

    /** The same, with another simulator in place of the flatsat's spacecraft. The caller closes it. */
    public Simulation(Path file, Options options, Optional<Plant> external) throws InvalidFileException, IOException {
        name = String.valueOf(file.getFileName());
        Document scenario = Document.read(file);
        Section root = scenario.root();
        Optional<Path> named = root.has("config_file") ? Optional.of(root.path("config_file")) : Optional.empty();
        Document settings = Document.read(options.config().or(() -> named).orElseGet(Home::flatsatConfig));
        settings.overlay(root.table("config"));
        options.overrides().accept(settings);
        int computers = (int) root.integer("computers", 1, Node.MOST, 1);
        Nodes.coordinate(settings, computers);
        FlightConfig config = FlightConfig.read(settings);
        config.adcs().checkFiles(settings.root());
        config.devices().checkDrivers(settings.root());
        seed = options.seed().orElse(root.integer("seed", Long.MIN_VALUE, Long.MAX_VALUE, 0));
        Imperfections errors = Imperfections.read(root.table("errors"), config);
        double duration = root.number("duration_s", Plant.STEP_SECONDS, LONGEST_SECONDS);
        endNanos = Math.round(duration * 1e9);
        truthNanos = Plant.STEP_NANOS * Math.round(root.number("truth_period_s", 0.1, 3600, 1) / Plant.STEP_SECONDS);
        Start start = Start.read(root.table("initial"), config, seed);

        station = new Station(config.id(), seed, root.table("initial"));
        station.model(config.flatsat().link());
        WheelRig wheels = WheelRig.of(config.wheels(), settings, start.wheelsRadPerSec(), seed);
        Configuration configuration = new Configuration(settings, config);
        bench = new Bench(
                Nodes.of(configuration, computers),
                seed,
                wheels,
                external.orElseGet(() -> new Spacecraft(config, start, errors, wheels.momentumNms(), seed)),
                station);
        if (station.beginsInOrbit()) {
            bench.release().releaseAll();
        }
        // Several computers begin as standbys, so none of them has a flight program yet.
        Flight declared = bench.redundant()
                ? DryStart.flight(configuration, settings)
                : bench.computer().flight().orElseThrow();
        declared.checkExtensions();
        Dictionary dictionary = declared.dictionary();
        channels = dictionary.channels();
        truth = new Truth(bench);
        if (config.flatsat().link().isPresent()) {
            truth.add("link.delivered_bytes", station::deliveredBytes);
        }
        timeline = new Timeline(
                bench,
                declared,
                station,
                history,
                root.tableList("at"),
                root.sound("duration_s") ? duration : LONGEST_SECONDS);
        checks.addAll(Expectations.read(root.tableList("expect"), dictionary, truth, bench.redundant()));
        evidence = Evidence.of(bench, station, history);
        double probeSeconds = root.has("probe_s") ? root.number("probe_s", 1, 86_400) : Double.NaN;
        invariants = Invariants.of(evidence, !root.table("errors").present(), probeSeconds);
        if (root.has("calm_s")) {
            invariants.add(new Recovered(evidence, truth.names(), root.number("calm_s", 0, duration), duration));
        }
        checks.addAll(invariants);
        stopAfterSeconds = root.has("stop_after_s") ? root.number("stop_after_s", 0, LONGEST_SECONDS) : Double.NaN;
        scenario.finish();
        warnings.addAll(settings.warnings());
        warnings.addAll(scenario.warnings());
    }

    /**
     * What the command line says, which goes before what the scenario says.
     *
     * @param overrides lays settings over the configuration
     */
    public record Options(Optional<Path> config, OptionalLong seed, Consumer<Document> overrides) {
        public static final Options NONE = new Options(Optional.empty(), OptionalLong.empty(), settings -> {});
    }

    public FlightConfig config() {
        return bench.config();
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Runs to the end, once, and writes nothing. */
    public List<Summary.Verdict> judge() throws IOException {
        return judge(List.of());
    }

    /** The same, for the whole summary. The listener hears each event with its time. */
    public Summary judge(BiConsumer<Double, Event> listener) throws IOException {
        long began = System.nanoTime();
        return summary(began, judge(List.of(Observer.ofEvents(listener))));
    }

    /** Returns the faults that this scenario's bench can suffer. */
    public FaultCatalogue faults() {
        return timeline.faults();
    }

    /** Returns the data files, which the ground can fetch. */
    public Disk files() {
        return station.files();
    }

    Evidence evidence() {
        return evidence;
    }

    /** Returns the size of the state folder. */
    long storedBytes() {
        return station.disk().bytes();
    }

    /** Runs to the end, once, and writes the five files. The listener hears each event with its time. */
    public Summary run(Path folder, BiConsumer<Double, Event> listener) throws IOException {
        long began = System.nanoTime();
        Files.createDirectories(folder);
        // An earlier run's verdict must not stand beside this run's records, should this one be cut short.
        Files.deleteIfExists(folder.resolve("summary.json"));
        Files.deleteIfExists(folder.resolve("report.html"));
        Report report = new Report(
                truth.names(),
                channels.stream().map(Channel::name).toList(),
                checks.stream()
                        .flatMap(check ->
                                check instanceof ValueExpectation value ? value.numeric().stream() : Stream.empty())
                        .toList());
        List<Summary.Verdict> verdicts;
        try (Recording recording = new Recording(folder, channels, truth.names())) {
            verdicts = judge(List.of(recording, report, Observer.ofEvents(listener)));
        }
        Summary summary = summary(began, verdicts);
        report.write(folder.resolve("report.html"), name, summary);
        Files.writeString(folder.resolve("summary.json"), summary.json() + "\n");
        return summary;
    }

    List<Summary.Verdict> judge(List<Observer> others) throws IOException {
        List<Observer> observers = new ArrayList<>(evidence.observers());
        observers.addAll(checks);
        observers.addAll(others);
        station.observe(bench, observers);
        long nextTruth = 0;
        long nextInspection = 0;
        double unsettledAt = 0;
        while (true) {
            long nextAction = bench.nanos() < endNanos ? timeline.run() : Long.MAX_VALUE;
            boolean over = bench.nanos() == endNanos || bench.ended();
            if (bench.nanos() == nextInspection) {
                nextInspection += INSPECTION_NANOS;
                double t = bench.seconds();
                observers.forEach(observer -> observer.inspect(t));
                if (!Double.isNaN(stopAfterSeconds)) {
                    unsettledAt = invariants.stream().anyMatch(Invariant::pending) ? t : unsettledAt;
                    boolean broken = invariants.stream().anyMatch(Invariant::broken);
                    over |= t >= stopAfterSeconds && (broken || t - unsettledAt >= SETTLED_SECONDS);
                }
            }
            if (bench.nanos() == nextTruth) {
                nextTruth += truthNanos;
                List<@Nullable Object> values = truth.sample();
                for (Observer observer : observers) {
                    observer.truth(bench.seconds(), values);
                    observer.check();
                }
            }
            if (over) {
                break;
            }
            bench.runUntil(Math.min(Math.min(endNanos, nextAction), Math.min(nextInspection, nextTruth)));
        }
        return checks.stream().map(Check::verdict).toList();
    }

    private Summary summary(long beganNanos, List<Summary.Verdict> verdicts) {
        return new Summary(
                seed,
                bench.seconds(),
                (System.nanoTime() - beganNanos) / 1e9,
                station.disk().written(),
                verdicts);
    }
}
