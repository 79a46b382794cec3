package spindle.ground.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.compact.BrokerTransport;
import spindle.ground.internal.orbit.OrbitFile;
import spindle.ground.internal.orbit.PassPredictor;
import spindle.ground.internal.orbit.Site;
import spindle.ground.internal.sequence.Simulator;
import spindle.ground.internal.station.GroundStation;
import spindle.ground.internal.station.GroundStation.Initiative;
import spindle.ground.internal.web.WebPage;
import spindle.ground.internal.yamcs.YamcsBridge;
import spindle.link.internal.BrokerSecrets;
import spindle.settings.internal.InvalidFileException;

/** {@code obc ground}. */
@Command(
        name = "ground",
        sortOptions = false,
        description = "Runs the ground station: an archive, a web page, and a bridge to Yamcs.")
public final class GroundCommand implements Callable<Integer> {
    private static final int SHORTEST_TOKEN = 16;

    /** Makes the simulator of the spacecraft that a configuration file describes. */
    public interface Simulators {
        Simulator of(Path config) throws InvalidFileException;
    }

    private final Simulators simulators;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private LinkOptions link = new LinkOptions();

    @Option(names = "--state", paramLabel = "DIR", description = "Where the archive is kept. Default: state/ground-ID.")
    private Optional<Path> state = Optional.empty();

    @Option(
            names = "--site",
            paramLabel = "LAT,LON[,M]",
            description =
                    "Where the antenna is, in degrees north and east, and its height in metres. The page then shows passes.")
    private Optional<String> site = Optional.empty();

    @Option(
            names = "--min-elevation",
            paramLabel = "DEG",
            description = "The elevation at which a pass begins. Default: 5.")
    private double leastElevationDeg = 5;

    @Option(
            names = "--orbit",
            paramLabel = "FILE",
            description = "A TLE or an OMM. Default: the orbit that the spacecraft reports.")
    private Optional<Path> orbit = Optional.empty();

    @Option(
            names = "--orbit-object",
            paramLabel = "NAME",
            description = "The satellite's name or catalogue number, if that file has several.")
    private String orbitObject = "";

    @Option(
            names = "--config",
            paramLabel = "F",
            description = "The spacecraft's configuration. With it, the page can rehearse a sequence in the simulator.")
    private Optional<Path> config = Optional.empty();

    @Option(names = "--http-port", paramLabel = "N", description = "The page's port, or 0 for any. Default: 8080.")
    private int httpPort = 8080;

    @Option(
            names = "--http-address",
            paramLabel = "ADDRESS",
            description = "The page's address. Default: 127.0.0.1. An address that is not loopback needs --token-file.")
    private String httpAddress = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "A secret that the page asks for; `obc keygen` makes one.")
    private Optional<Path> tokenFile = Optional.empty();

    @Option(
            names = "--release-experiment",
            description = "Frees the spacecraft's experiment log when the archive has all of it.")
    private boolean release;

    @Option(names = "--no-backfill", description = "Sends no automatic commands, so missing records are not requested.")
    private boolean passive;

    @Option(
            names = "--keep",
            paramLabel = "N",
            description = "Records to keep of health and of each fast group. Default: 100000.")
    private long keep = 100_000;

    @Option(names = "--yamcs", description = "Serves Yamcs's TCP links, on loopback.")
    private boolean yamcs;

    @Option(names = "--yamcs-tm-port", paramLabel = "N", description = "Default: 10015.")
    private int tmPort = 10_015;

    @Option(names = "--yamcs-tc-port", paramLabel = "N", description = "Default: 10025.")
    private int tcPort = 10_025;

    public GroundCommand(Simulators simulators) {
        this.simulators = simulators;
    }

    @Override
    public Integer call() throws IOException, InterruptedException, InvalidFileException {
        require(
                IntStream.of(httpPort, tmPort, tcPort).allMatch(port -> port >= 0 && port <= 0xFFFF),
                "a port must be from 0 to 65535");
        require(keep > 0, "--keep must be above zero");
        require(!(release && passive), "--release-experiment needs the backfill that --no-backfill turns off");
        link.key();
        PassPredictor passes = new PassPredictor(
                InstantSource.system(),
                site.map(place -> link.usage(() -> Site.parse(place, leastElevationDeg))),
                orbit.map(file -> link.usage(() -> new OrbitFile(file, orbitObject))));
        Optional<Simulator> simulator = config.isEmpty() ? Optional.empty() : Optional.of(simulators.of(config.get()));
        Optional<Transport> radio = link.radio(true);
        Transport transport = radio.orElseGet(() -> BrokerTransport.forStation(link.settings(), link.id(), yamcs));
        Path folder = state.orElse(Path.of("state", "ground-" + link.id()));
        Initiative initiative =
                passive ? Initiative.NONE : release ? Initiative.FILL_AND_RELEASE : Initiative.FILL_GAPS;
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        try (WebPage page = page();
                GroundStation station = new GroundStation(
                        new GroundStation.Settings(link.id(), link.keyFile(), folder, initiative, keep),
                        transport,
                        passes,
                        err::println);
                YamcsBridge bridge = yamcs ? new YamcsBridge(station, tmPort, tcPort, err::println) : null) {
            page.serve(station, simulator, Optional.empty());
            Runtime.getRuntime().addShutdownHook(new Thread(station::close));
            String host =
                    httpAddress.contains(":") && !httpAddress.startsWith("[") ? "[" + httpAddress + "]" : httpAddress;
            out.println("Spindle: the ground station for " + link.id() + ". Ctrl-C ends it.");
            out.println("  page     http://" + host + ":" + page.port() + "/");
            out.println("  archive  " + folder);
            if (bridge != null) {
                out.println("  yamcs    telemetry on 127.0.0.1:" + bridge.tmPort() + ", commands on 127.0.0.1:"
                        + bridge.tcPort());
            }
            if (orbit.isPresent() && passes.toJson().has("problem")) {
                err.println("warning: " + passes.toJson().path("problem").asText());
            }
            transport.awaitFirstAttempt();
            for (String told = ""; !Thread.interrupted(); Thread.sleep(200)) {
                String now = transport
                        .problem()
                        .orElse(radio.isPresent() ? "listening to the radio" : "connected to the broker");
                if (!now.equals(told)) {
                    told = now;
                    err.println(Messages.printable(now));
                }
            }
        }
        return 0;
    }

    private WebPage page() throws IOException {
        Optional<String> token = tokenFile.map(file -> link.usage(() -> token(file)));
        try {
            return new WebPage(new InetSocketAddress(InetAddress.getByName(httpAddress), httpPort), token);
        } catch (IllegalArgumentException | UnknownHostException e) {
            throw new ParameterException(spec.commandLine(), "--http-address: " + e.getMessage(), e);
        } catch (BindException e) {
            throw new IOException(
                    "port " + httpPort + " of " + httpAddress + " cannot be used (" + e.getMessage()
                            + "); give --http-port another, or 0 for any",
                    e);
        }
    }

    private String token(Path file) throws IOException {
        String token = BrokerSecrets.line("token file", file);
        require(
                token.length() >= SHORTEST_TOKEN && token.matches("[!-~]+"),
                "a token is " + SHORTEST_TOKEN
                        + " or more ASCII characters with no space; `obc keygen FILE` makes one");
        require(
                Files.mismatch(file, link.keyFile()) >= 0,
                "the token crosses the network, so it must not be the command key");
        return token;
    }

    private void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
