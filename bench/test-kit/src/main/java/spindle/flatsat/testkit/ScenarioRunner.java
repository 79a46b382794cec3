package spindle.flatsat.testkit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import spindle.flatsat.internal.cli.SimOutput;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.flatsat.internal.scenario.Summary;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.storage.internal.Disk;

/** Flies a {@link Scenario} once, and turns its verdicts into a result or an {@link AssertionError}. */
final class ScenarioRunner {
    private static final int MOST_EVENTS_SHOWN = 10;

    private final Scenario scenario;
    private final Workspace workspace;
    private final String name;
    private final List<ScenarioResult.Event> events = new ArrayList<>();

    ScenarioRunner(Scenario scenario, Workspace workspace) {
        this.scenario = scenario;
        this.workspace = workspace;
        name = scenario.file.map(Path::toString).orElse("the scenario");
    }

    ScenarioResult run() throws IOException {
        Simulation simulation = read();
        simulation.warnings().forEach(warning -> System.err.println(withoutTemporaryPaths(warning)));
        Path folder = scenario.output.orElse(workspace.resolve("out"));
        SimOutput.checkReplaceable(folder);
        Files.createDirectories(folder);
        Summary summary;
        try {
            summary = simulation.run(
                    folder,
                    (t, event) -> events.add(new ScenarioResult.Event(
                            t, event.severity().name(), event.name(), Collections.unmodifiableMap(event.data()))));
        } catch (IOException e) {
            throw new AssertionError(name + " did not reach its end: " + e.getMessage(), e);
        }
        if (!summary.passed()) {
            throw new AssertionError(failure(summary));
        }
        return new ScenarioResult(
                events,
                LastRow.of(folder.resolve("telemetry.csv")),
                LastRow.of(folder.resolve("truth.csv")),
                contents(simulation.files()));
    }

    private Simulation read() throws IOException {
        Path file = scenario.file.isPresent()
                ? scenario.file.get()
                : Files.writeString(workspace.resolve("scenario"), scenario.text);
        try {
            return new Simulation(
                    file,
                    new Simulation.Options(
                            Optional.of(config(file)),
                            scenario.seed,
                            settings -> scenario.settings.forEach(settings::set)));
        } catch (InvalidFileException | IOException e) {
            throw new IllegalArgumentException(withoutTemporaryPaths(String.valueOf(e.getMessage())), e);
        }
    }

    private Path config(Path file) throws InvalidFileException, IOException {
        if (scenario.config.isPresent()) {
            return scenario.config.get();
        }
        Section root = Document.read(file).root();
        if (root.has("config_file")) {
            return scenario.file.isPresent() ? root.path("config_file") : Path.of(root.text("config_file"));
        }
        Path reference = workspace.resolve("flatsat.toml");
        try (InputStream packaged = requireNonNull(Scenario.class.getResourceAsStream("flatsat.toml"))) {
            Files.copy(packaged, reference);
        }
        return reference;
    }

    private String failure(Summary summary) {
        List<String> lines = new ArrayList<>(List.of(name + " failed, with seed " + summary.seed() + ":"));
        summary.verdicts().stream()
                .filter(verdict -> !verdict.passed())
                .forEach(verdict -> lines.add("  " + verdict.what() + ": " + verdict.seen()));
        List<ScenarioResult.Event> notable = events.stream()
                .filter(event -> !event.severity().equals("INFO"))
                .toList();
        if (!notable.isEmpty()) {
            lines.add(
                    notable.size() > MOST_EVENTS_SHOWN ? "Its last warnings and errors:" : "Its warnings and errors:");
            notable.stream()
                    .skip(Math.max(0, notable.size() - MOST_EVENTS_SHOWN))
                    .forEach(event -> lines.add("  " + event));
        }
        lines.add(scenario.output
                .map(folder -> "See " + folder.resolve("report.html"))
                .orElse("Add .output(folder) to get a report with plots."));
        return String.join("\n", lines);
    }

    private String withoutTemporaryPaths(String message) {
        return message.replace(workspace.resolve("") + "/", "");
    }

    private static SortedMap<String, byte[]> contents(Disk disk) throws IOException {
        SortedMap<String, byte[]> files = new TreeMap<>();
        for (String file : disk.sizes().keySet()) {
            disk.read(file, Integer.MAX_VALUE).ifPresent(bytes -> files.put(file, bytes));
        }
        return files;
    }
}
