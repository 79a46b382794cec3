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
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.toml.Document;
import spindle.app.internal.toml.InvalidFileException;
import spindle.app.internal.toml.Section;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.Truth;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.physics.Imperfections;
import spindle.flatsat.internal.physics.Plant;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.flatsat.internal.physics.Start;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;

/** One scenario, read and checked, on a bench of its own. */
public final class Simulation {
    /** A year. */
    static final double LONGEST_SECONDS = 366 * 86_400;

    private final String name;
    private final long seed;
    private final long endNanos;
    private final long truthNanos;
    private final Station station;
    private final Bench bench;
    private final List<Channel> channels;
    private final Truth truth;
    private final Timeline timeline;
    private final Circumstances past = new Circumstances();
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
        FlightConfig config = FlightConfig.read(settings);
        config.adcs().checkFiles(settings.root());
        seed = options.seed().orElse(root.integer("seed", Long.MIN_VALUE, Long.MAX_VALUE, 0));
        Imperfections errors = Imperfections.read(root.table("errors"));
        double duration = root.number("duration_s", Plant.STEP_SECONDS, LONGEST_SECONDS);
        endNanos = Math.round(duration * 1e9);
        truthNanos = Plant.STEP_NANOS * Math.round(root.number("truth_period_s", 0.1, 3600, 1) / Plant.STEP_SECONDS);
        Start start = Start.read(root.table("initial"), config, seed);

        station = new Station(config.id(), seed, root.table("initial"));
        WheelRig wheels = WheelRig.of(config.wheels(), settings, start.wheelsRadPerSec(), seed);
        bench = new Bench(
                new Configuration(settings, config),
                wheels,
                external.orElseGet(() -> new Spacecraft(config, start, errors, wheels.momentumNms(), seed)),
                station);
        Dictionary dictionary = bench.computer().flight().orElseThrow().dictionary();
        channels = dictionary.channels();
        truth = new Truth(bench);
        timeline = new Timeline(
                bench, station, root.tableList("at"), root.sound("duration_s") ? duration : LONGEST_SECONDS);
        checks.addAll(Expectations.read(root.tableList("expect"), dictionary, truth));
        checks.addAll(Invariants.of(bench, past, station));
        if (root.has("calm_s")) {
            checks.add(new Recovered(bench, past, truth.names(), root.number("calm_s", 0, duration), duration));
        }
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

    public List<String> warnings() {
        return warnings;
    }

    /** Runs to the end, once, and writes nothing. */
    public List<Summary.Verdict> judge() throws IOException {
        return judge(List.of());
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
        Report report =
                new Report(truth.names(), channels.stream().map(Channel::name).toList());
        List<Summary.Verdict> verdicts;
        try (Recording recording = new Recording(folder, channels, truth.names())) {
            verdicts = judge(List.of(recording, report, Observer.ofEvents(listener)));
        }
        Summary summary = new Summary(
                seed,
                bench.seconds(),
                (System.nanoTime() - began) / 1e9,
                station.disk().written(),
                verdicts);
        report.write(folder.resolve("report.html"), name, summary);
        Files.writeString(folder.resolve("summary.json"), summary.json() + "\n");
        return summary;
    }

    List<Summary.Verdict> judge(List<Observer> others) throws IOException {
        List<Observer> observers = new ArrayList<>(List.of(past));
        observers.addAll(checks);
        observers.addAll(others);
        station.observe(bench, observers);
        long nextTruth = 0;
        while (true) {
            long nextAction = bench.nanos() < endNanos ? timeline.run() : Long.MAX_VALUE;
            if (bench.nanos() == nextTruth) {
                nextTruth += truthNanos;
                List<@Nullable Object> values = truth.sample();
                for (Observer observer : observers) {
                    observer.truth(bench.seconds(), values);
                    observer.check();
                }
            }
            if (bench.nanos() == endNanos || bench.ended()) {
                break;
            }
            bench.runUntil(Math.min(endNanos, Math.min(nextAction, nextTruth)));
        }
        return checks.stream().map(Check::verdict).toList();
    }
}
