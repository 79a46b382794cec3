package spindle.flatsat.internal.cli;

import com.fazecast.jSerialComm.SerialPort;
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
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.demo.Demo;
import spindle.flatsat.internal.demo.DemoFolder;
import spindle.flatsat.internal.demo.RealParts;
import spindle.flatsat.internal.physics.Start;
import spindle.flatsat.internal.scenario.SequenceRehearsal;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.storage.internal.FolderInUseException;

@Command(
        name = "demo",
        description = "Flies a simulated spacecraft, with a broker and a ground station, all on loopback.",
        sortOptions = false)
final class DemoCommand implements Callable<Integer> {
    private static final String AUTOSTART = "payload.autostart";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--config", paramLabel = "F", description = "The configuration. Default: config/flatsat.toml.")
    private Optional<Path> file = Optional.empty();

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Where state and command.key are kept. Default: state/demo.")
    private Path state = Path.of("state", "demo");

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "Simulated seconds for each real one. Default: 20, or 1 with real devices.")
    private Optional<Double> speed = Optional.empty();

    @Option(names = "--duration", paramLabel = "S", description = "Ends after this much wall time.")
    private double duration = Double.POSITIVE_INFINITY;

    @Option(names = "--mqtt-port", paramLabel = "N", description = "Default: 1883, or any if that is taken.")
    private Optional<Integer> mqttPort = Optional.empty();

    @Option(names = "--http-port", paramLabel = "N", description = "Default: 8080, or any if that is taken.")
    private Optional<Integer> httpPort = Optional.empty();

    @Option(
            names = "--simulate-all",
            description = "Simulates the real ports, lines and chips of the configuration too, as `obc sim` does.")
    private boolean simulateAll;

    @Mixin
    private Overrides overrides = new Overrides();

    @Override
    public Integer call() throws InvalidFileException, IOException, FolderInUseException {
        require(speed.orElse(1.0) >= 0.01 && speed.orElse(1.0) <= 100_000, "--speed must be from 0.01 to 100000");
        require(duration > 0, "--duration must be above zero");
        require(
                Stream.of(mqttPort, httpPort).flatMap(Optional::stream).allMatch(port -> port >= 0 && port <= 0xFFFF),
                "a port must be from 0 to 65535");
        Document document = overrides.read(file.orElseGet(Home::flatsatConfig));
        FlightConfig config = FlightConfig.read(document.root());
        config.devices().checkDrivers(document.root());
        document.finish();
        boolean real = !simulateAll && RealParts.any(config);
        require(!real || speed.orElse(1.0) == 1, "--speed must be 1 with real devices, which live in real time");
        if (real && RealParts.move(config) && config.payload().autostart() && !overrides.sets(AUTOSTART)) {
            spec.commandLine()
                    .getErr()
                    .println("obc: real actuators are configured, so the payload waits for a command; --set "
                            + AUTOSTART + "=true starts its cycle");
            document = document.copy();
            document.set(AUTOSTART + "=false");
            config = FlightConfig.read(document);
        }
        Optional<String> objection = new DemoFolder(state).objection();
        require(objection.isEmpty(), objection.orElse(""));
        Start start = Start.read(Section.empty(), config);
        WheelRig wheels = simulateAll
                ? WheelRig.of(config.wheels(), document, start.wheelsRadPerSec(), 0)
                : WheelRig.withRealPorts(config.wheels(), document, start.wheelsRadPerSec());
        overrides.warn(document);

        Demo demo = new Demo(
                new Configuration(document, config),
                wheels,
                start,
                new Demo.Options(state, speed.orElse(real ? 1.0 : 20.0), duration, mqttPort, httpPort, simulateAll),
                new SequenceRehearsal(file.orElseGet(Home::flatsatConfig), overrides::applyTo));
        if (real) {
            // jSerialComm closes its ports in a hook of its own, but runs these first.
            SerialPort.addShutdownHook(new Thread(demo::stop));
        } else {
            Runtime.getRuntime().addShutdownHook(new Thread(demo::stop));
        }
        demo.run(spec.commandLine().getOut(), spec.commandLine().getErr());
        return 0;
    }

    private void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
