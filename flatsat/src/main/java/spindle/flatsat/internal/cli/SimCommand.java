package spindle.flatsat.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.app.internal.cli.Overrides;
import spindle.app.internal.toml.InvalidFileException;
import spindle.app.internal.toml.Numbers;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.flatsat.internal.scenario.Summary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;

@Command(name = "sim", description = "Runs a scenario in virtual time, and judges it.", sortOptions = false)
final class SimCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "SCENARIO", description = "The scenario file.")
    private Path scenario = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where the results go.")
    private Path folder = Path.of("");

    @Option(names = "--config", paramLabel = "F", description = "The configuration. Default: config/flatsat.toml.")
    private Optional<Path> config = Optional.empty();

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the noise and the errors. Default: 0.")
    private Optional<Long> seed = Optional.empty();

    @Option(names = "--json", description = "Prints summary.json.")
    private boolean json;

    @Mixin
    private Overrides overrides = new Overrides();

    @Override
    public Integer call() throws InvalidFileException, IOException {
        PrintWriter out = spec.commandLine().getOut();
        Simulation simulation = new Simulation(
                scenario,
                new Simulation.Options(
                        config, seed.map(OptionalLong::of).orElse(OptionalLong.empty()), overrides::applyTo));
        simulation.warnings().forEach(spec.commandLine().getErr()::println);
        Summary summary = simulation.run(folder, this::warnOfCommand);
        if (json) {
            out.println(summary.json());
        } else {
            summary.verdicts()
                    .forEach(each ->
                            out.println((each.passed() ? "ok      " : "FAILED  ") + each.what() + ": " + each.seen()));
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
