package spindle.app.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.WiringPlan;
import spindle.app.internal.host.EventLog;
import spindle.app.internal.host.HostPlatform;
import spindle.app.internal.host.RealTimeRun;
import spindle.app.internal.host.TimeoutDisk;
import spindle.link.internal.CommandKey;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.settings.internal.Setting;
import spindle.storage.internal.FolderDisk;
import spindle.storage.internal.FolderInUseException;

@Command(name = "run", description = "Runs the flight program.")
final class RunCommand implements Callable<Integer> {
    private static final String ONLY_SIMULATED = "is \"sim\", which only `obc demo` and `obc sim` can run";

    @Option(names = "--config", paramLabel = "F", required = true, description = "The configuration file.")
    private Path file = Path.of("");

    @Option(names = "--state", paramLabel = "DIR", description = "Where state is kept. Default: state/<id>.")
    private Optional<Path> state = Optional.empty();

    @Mixin
    private Overrides overrides = new Overrides();

    @Override
    public Integer call() throws InvalidFileException, FolderInUseException {
        Document document = overrides.read(file);
        FlightConfig config = FlightConfig.read(document.root());
        refuseSimulatedParts(document);
        Optional<CommandKey> key = KeyFile.read(config, document.root());
        document.finish();
        overrides.warn(document);

        Path folder = StateFolder.of(state, config.id());
        FolderDisk disk = new FolderDisk(folder);
        try {
            disk.lock();
            FolderMark.FLIGHT.putIn(folder);
        } catch (IOException e) {
            System.err.println("obc: the state folder cannot be used, and nothing is saved until it works again: " + e);
        }
        HostPlatform platform = new HostPlatform(
                config, folder, new TimeoutDisk(disk, Duration.ofSeconds(8)), key, new EventLog(System.err));
        RealTimeRun.fly(new Configuration(document, config), platform);
        return platform.exitStatus();
    }

    static void refuseSimulatedParts(Document document) {
        for (Setting setting : document.settings()) {
            if (setting.value().equalsIgnoreCase("\"sim\"") && setting.key().matches(".*\\.(port|driver|pin|power)")) {
                Section table = WiringPlan.tableOf(document.root(), setting.key());
                String last = setting.key().substring(setting.key().lastIndexOf('.') + 1);
                if (table.sound(last)) {
                    table.fault(last, ONLY_SIMULATED + (last.equals("port") ? "; `obc emulate` gives a port" : ""));
                }
            }
        }
    }
}
