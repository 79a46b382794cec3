package spindle.flatsat.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import spindle.app.internal.cli.Overrides;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.toml.Document;
import spindle.app.internal.toml.InvalidFileException;
import spindle.app.internal.toml.Section;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.demo.Demo;
import spindle.flatsat.internal.physics.Start;
import spindle.storage.internal.FolderInUseException;
import spindle.wheel.internal.flight.BusSettings;

@Command(
        name = "demo",
        description = "Flies a simulated spacecraft, with a broker and a ground station, all on loopback.",
        sortOptions = false)
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--config", paramLabel = "F", description = "The configuration. Default: config/flatsat.toml.")
    private Optional<Path> file = Optional.empty();

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Where state and command.key are kept. Default: state/demo.")
    private Path state = Path.of("state", "demo");

    @Option(names = "--speed", paramLabel = "X", description = "Simulated seconds for each real one. Default: 20.")
    private double speed = 20;

    @Option(names = "--duration", paramLabel = "S", description = "Ends after this much wall time.")
    private double duration = Double.POSITIVE_INFINITY;

    @Option(names = "--mqtt-port", paramLabel = "N", description = "Default: 1883, or any if that is taken.")
    private Optional<Integer> mqttPort = Optional.empty();

    @Option(names = "--http-port", paramLabel = "N", description = "Default: 8080, or any if that is taken.")
    private Optional<Integer> httpPort = Optional.empty();

    @Mixin
    private Overrides overrides = new Overrides();

    @Override
    public Integer call() throws InvalidFileException, IOException, FolderInUseException {
        require(speed >= 0.01 && speed <= 100_000, "--speed must be from 0.01 to 100000");
        require(duration > 0, "--duration must be above zero");
        require(
                Stream.of(mqttPort, httpPort).flatMap(Optional::stream).allMatch(port -> port >= 0 && port <= 0xFFFF),
                "a port must be from 0 to 65535");
        Document document = overrides.read(file.orElseGet(Home::flatsatConfig));
        FlightConfig config = FlightConfig.read(document.root());
        for (BusSettings bus : config.wheels().buses()) {
            Section table = document.root().table("bus").table(bus.name());
            if (!bus.simulated() && table.sound("port")) {
                table.fault("port", "must be \"sim\" in the demo; `obc run` drives real ports");
            }
        }
        document.finish();
        Start start = Start.read(Section.empty(), config);
        WheelRig wheels = WheelRig.of(config.wheels(), document, start.wheelsRadPerSec(), 0);
        overrides.warn(document);

        Demo demo = new Demo(
                new Configuration(document, config),
                wheels,
                start,
                new Demo.Options(state, speed, duration, mqttPort, httpPort));
        Runtime.getRuntime().addShutdownHook(new Thread(demo::stop));
        demo.run(spec.commandLine().getOut(), spec.commandLine().getErr());
        return 0;
    }

    private void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
