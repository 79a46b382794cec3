package spindle.app.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import spindle.app.Extension;
import spindle.app.internal.config.FlightConfig;
import spindle.link.internal.MqttSettings;
import spindle.modes.internal.Action;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.telemetry.internal.Json;

@Command(
        name = "check",
        description = "Validates a configuration, and prints every key's final value, including defaults.")
public final class CheckCommand implements Callable<Integer> {
    /** Builds the flight program and runs none of it, which takes a bench. */
    public interface DryStart {
        void check(Document document) throws InvalidFileException, IOException;
    }

    private final DryStart dryStart;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--config", paramLabel = "F", required = true, description = "The configuration file.")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Prints JSON instead of TOML.")
    private boolean json;

    @Mixin
    private Overrides overrides = new Overrides();

    CheckCommand(DryStart dryStart) {
        this.dryStart = dryStart;
    }

    @Override
    public Integer call() throws InvalidFileException, IOException {
        Document document = overrides.read(file);
        FlightConfig config = FlightConfig.read(document.root());
        Section command = document.root().table("command");
        // A flight configuration is often checked on a laptop that rightly lacks the key.
        if (config.keyFile().filter(Files::notExists).isPresent() && command.sound("key_file")) {
            command.warn("key_file", "names a file that is not on this machine; `obc keygen` makes a key");
        } else {
            KeyFile.read(config, document.root());
        }
        config.mqtt().ifPresent(mqtt -> checkFiles(mqtt, document.root().table("mqtt")));
        Optional<Instant> epoch = config.adcs().checkFiles(document.root());
        config.devices().checkDrivers(document.root());
        document.finish();
        epoch.ifPresent(at -> config.adcs().warnIfStale(document.root(), at, Instant.now()));
        if (Thread.currentThread().getContextClassLoader().getResource("META-INF/services/" + Extension.class.getName())
                        != null
                || config.payload().modes().stream().anyMatch(row -> row.spec().action() == Action.CUSTOM)) {
            dryStart.check(overrides.read(file));
        }
        overrides.warn(document);
        spec.commandLine()
                .getOut()
                .println(
                        json
                                ? Json.text(document.resolved())
                                : document.resolvedToml().stripTrailing());
        return 0;
    }

    private static void checkFiles(MqttSettings mqtt, Section table) {
        List<Path> absent =
                mqtt.credentials().files().stream().filter(Files::notExists).toList();
        absent.forEach(file -> table.warn("broker", "needs " + file + ", which is not on this machine"));
        try {
            if (absent.isEmpty()) {
                mqtt.checkFiles();
            }
        } catch (IOException e) {
            table.fault("broker", "cannot be used: " + e.getMessage());
        }
    }
}
