package spindle.flatsat.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.app.internal.cli.Overrides;
import spindle.flatsat.internal.physics.ExternalPlant;
import spindle.flatsat.internal.physics.Plant;
import spindle.flatsat.internal.scenario.MonteCarlo;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.flatsat.internal.scenario.Summary;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Numbers;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;

@Command(
        name = "sim",
        description = "Runs a scenario in virtual time, and checks its expectations.",
        sortOptions = false)
final class SimCommand implements Callable<Integer> {
    private static final Pattern ADDRESS = Pattern.compile("\\[?([^\\s\\]/]+)]?:(\\d{1,5})");
    private static final int MOST_SEEDS = 10_000;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "SCENARIO", description = "The scenario file.")
    private Path scenario = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the results.")
    private Path folder = Path.of("");

    @Option(names = "--config", paramLabel = "F", description = "The configuration. Default: config/flatsat.toml.")
    private Optional<Path> config = Optional.empty();

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The random seed for noise and sensor errors. Default: 0.")
    private Optional<Long> seed = Optional.empty();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Runs N seeds, starting at --seed, into DIR/seed-N. Prints the range of each result.")
    private Optional<Integer> seeds = Optional.empty();

    @Option(
            names = "--plant",
            paramLabel = "HOST:PORT",
            description = "Connects to an external simulator, which models the body, orbit and sensors.")
    private Optional<String> plant = Optional.empty();

    @Option(names = "--json", description = "Prints summary.json.")
    private boolean json;

    @Mixin
    private Overrides overrides = new Overrides();

    @Override
    public Integer call() throws InvalidFileException, IOException {
        if (seeds.isPresent()) {
            return runSeeds(seeds.get());
        }
        OptionalLong chosen = seed.map(OptionalLong::of).orElse(OptionalLong.empty());
        if (plant.isEmpty()) {
            return show(run(chosen, Optional.empty(), folder));
        }
        Matcher address = ADDRESS.matcher(plant.get().strip());
        int port = address.matches() ? Integer.parseInt(address.group(2)) : 0;
        if (port < 1 || port > 65_535) {
            throw new ParameterException(spec.commandLine(), "--plant takes HOST:PORT, as in 127.0.0.1:5500");
        }
        /* The files are checked first, so that a slip in one does not use up a plant that serves a single run. */
        Simulation checked = new Simulation(scenario, new Simulation.Options(config, chosen, overrides::applyTo));
        try (ExternalPlant external = new ExternalPlant(
                address.group(1),
                port,
                checked.config().adcs().sensors().model().sun().cells())) {
            return show(run(chosen, Optional.of(external), folder));
        }
    }

    private Summary run(OptionalLong chosen, Optional<Plant> external, Path into)
            throws InvalidFileException, IOException {
        Simulation simulation =
                new Simulation(scenario, new Simulation.Options(config, chosen, overrides::applyTo), external);
        simulation.warnings().forEach(spec.commandLine().getErr()::println);
        SimOutput.checkReplaceable(into);
        return simulation.run(into, this::warnOfCommand);
    }

    private int runSeeds(int count) throws InvalidFileException, IOException {
        if (count < 1 || count > MOST_SEEDS || plant.isPresent()) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--seeds takes a number from 1 to " + MOST_SEEDS + ", and cannot be used with --plant");
        }
        SimOutput.checkReplaceable(folder);
        List<Summary> runs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long each = seed.orElse(0L) + i;
            runs.add(run(OptionalLong.of(each), Optional.empty(), folder.resolve("seed-" + each)));
        }
        MonteCarlo all = new MonteCarlo(runs);
        Files.writeString(folder.resolve("summary.json"), all.json() + "\n");
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(all.json());
        } else {
            all.rows().forEach(out::println);
            all.exemptions().lines().forEach(out::println);
            out.printf(
                    Locale.ROOT,
                    "%s: %d seeds, at %.0f times real time%n",
                    all.passed() ? "passed" : "failed",
                    count,
                    all.simulatedSeconds() / all.wallSeconds());
        }
        return all.passed() ? 0 : 1;
    }

    private int show(Summary summary) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(summary.json());
        } else {
            summary.verdicts()
                    .forEach(each ->
                            out.println((each.passed() ? "ok      " : "FAILED  ") + each.what() + ": " + each.seen()));
            summary.exemptions().lines().forEach(out::println);
            out.printf(
                    Locale.ROOT,
                    "%s: %s s simulated in %.1f s; see %s%n",
                    summary.passed() ? "passed" : "failed",
                    Numbers.plain(summary.simulatedSeconds()),
                    summary.wallSeconds(),
                    folder.resolve("report.html"));
        }
        return summary.passed() ? 0 : 1;
    }

    // A scenario may mean to have a command refused, but more often it has a slip in it.
    private void warnOfCommand(double t, Event event) {
        if (event.name().equals("command.refused") || event.name().equals("bench.command_lost")) {
            spec.commandLine()
                    .getErr()
                    .println("at " + Numbers.plain(t) + " s: " + event.name() + " " + Json.text(event.data()));
        }
    }
}
