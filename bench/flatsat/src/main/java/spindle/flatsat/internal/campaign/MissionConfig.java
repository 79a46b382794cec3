package spindle.flatsat.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import spindle.app.internal.config.FlightConfig;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.modes.internal.Action;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.telemetry.internal.Json;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.WheelSettings;

/** A team's own configuration, which a campaign flies in place of the reference spacecraft. */
public final class MissionConfig {
    private final Path file;
    private final FlightConfig config;
    private final String hash;
    private final FaultCatalogue faults;
    private final List<SweepFaults.Entry> ownFaults;

    /** Reads the file, and builds its bench once to learn which faults it can suffer. */
    public MissionConfig(Path named) throws IOException, InvalidFileException {
        file = named.toAbsolutePath().normalize();
        Document document = Document.read(file);
        config = FlightConfig.read(document);
        // Shards that have the project in different folders must agree.
        String resolved = Json.text(document.resolved()).replace(file.getParent() + "/", "");
        hash = UUID.nameUUIDFromBytes(resolved.getBytes(UTF_8)).toString().substring(0, 8);
        faults = faultsOf(List.of(scenarioLine()));
        List<String> builtIn = referenceFaults().kinds();
        ownFaults = SweepFaults.of(faults).stream()
                .filter(fault -> fault.inject().kind().equals("fault")
                        && !builtIn.contains(faults.named(fault.name()).kind()))
                .toList();
    }

    Path file() {
        return file;
    }

    /** Returns a hash of every value, those of the files that it extends included. */
    String hash() {
        return hash;
    }

    /** Returns the line by which a scenario names the file. */
    String scenarioLine() {
        return "config_file = " + Json.text(file.toString());
    }

    boolean deploys() {
        return config.deployment().settings().isPresent();
    }

    List<String> wheels() {
        return config.wheels().wheels().stream().map(WheelSettings::name).toList();
    }

    List<String> buses() {
        return config.wheels().buses().stream().map(BusSettings::name).toList();
    }

    List<String> customModes() {
        return config.payload().modes().stream()
                .filter(row -> row.spec().action() == Action.CUSTOM)
                .map(row -> row.spec().name())
                .toList();
    }

    /** Returns the faults that the reference spacecraft lacks, such as those of chips and of the team's models. */
    List<SweepFaults.Entry> ownFaults() {
        return ownFaults;
    }

    /** Returns false for an episode with a fault of a part that this spacecraft lacks. */
    boolean allows(Plan.Episode episode) {
        return episode.steps().stream()
                .filter(step -> step.kind().equals("fault"))
                .allMatch(step -> SweepFaults.known(faults, step.words()));
    }

    private static FaultCatalogue faultsOf(List<String> setUp) throws IOException, InvalidFileException {
        return new Plan(0, 1, 1, setUp, List.of(), List.of()).simulation().faults();
    }

    /** The team's classes are hidden meanwhile, since they may need a table that the reference spacecraft lacks. */
    private static FaultCatalogue referenceFaults() throws IOException, InvalidFileException {
        ClassLoader withServices = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            return faultsOf(List.of());
        } finally {
            Thread.currentThread().setContextClassLoader(withServices);
        }
    }
}
