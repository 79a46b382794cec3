package spindle.app.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.host.EventLog;
import spindle.app.internal.host.HostPlatform;
import spindle.app.internal.host.RealTimeRun;
import spindle.app.internal.toml.Document;
import spindle.app.internal.toml.InvalidFileException;
import spindle.app.internal.toml.Section;
import spindle.link.internal.CommandKey;
import spindle.storage.internal.FolderDisk;
import spindle.storage.internal.FolderInUseException;
import spindle.wheel.internal.flight.BusSettings;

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
        refuseSimulatedParts(config, document.root());
        Optional<CommandKey> key = KeyFile.read(config, document.root());
        document.finish();
        overrides.warn(document);

        FolderDisk disk = new FolderDisk(state.orElseGet(() -> Path.of("state", config.id())));
        try {
            disk.lock();
        } catch (IOException e) {
            System.err.println("obc: the state folder cannot be used, so nothing will be saved until it can: " + e);
        }
        HostPlatform platform = new HostPlatform(config, disk, key, new EventLog(System.err));
        RealTimeRun.fly(new Flight(config, platform), platform::closeLink);
        return 0;
    }

    private static void refuseSimulatedParts(FlightConfig config, Section root) {
        for (BusSettings bus : config.wheels().buses()) {
            if (bus.simulated()) {
                root.table("bus").table(bus.name()).fault("port", ONLY_SIMULATED + "; `obc emulate` gives a port");
            }
        }
        config.wheels().switches().forEach((wheel, pin) -> {
            Section table = root.table("wheel").table(wheel);
            if (pin.simulated() && table.sound("power")) {
                table.fault("power", ONLY_SIMULATED);
            }
        });
        config.devices().drivers().forEach((device, driver) -> {
            Section table = root.table(device.key());
            if (driver == DeviceConfig.Driver.SIM && table.sound("driver")) {
                table.fault("driver", ONLY_SIMULATED);
            }
        });
    }
}
