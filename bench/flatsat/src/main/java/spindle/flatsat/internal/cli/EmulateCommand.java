package spindle.flatsat.internal.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import spindle.emulator.internal.Bus;
import spindle.emulator.internal.BusFault;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedCanBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.pty.FaultConsole;
import spindle.flatsat.internal.pty.PtyServer;
import spindle.flatsat.internal.pty.PtyServer.Endpoint;

/** {@code obc emulate}: emulated wheels on pseudo-terminals, until the program is stopped. */
@Command(
        name = "emulate",
        description = "Serves emulated reaction wheels, freshly powered, on a pseudo-terminal until stopped.",
        footer = "%nFaults are read from standard input, one a line: 'seize 0x62', 'noise a 0.01', 'heal 0x62'.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class EmulateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--model", required = true, paramLabel = "M", description = "RW4-0.2, RW4-0.4 or RW3-0.06.")
    private String model;

    @Option(
            names = "--address",
            required = true,
            split = ",",
            paramLabel = "A",
            description = "One wheel at each address, such as 0x61,0x62.")
    private List<String> addresses;

    @Option(
            names = "--link",
            required = true,
            paramLabel = "PATH",
            description =
                    "The path of the port, created when the wheels are ready. Repeat it to put more hosts on the same bus (bus a).")
    private List<Path> links;

    @Option(
            names = "--backup-link",
            paramLabel = "PATH",
            description =
                    "Like --link, for a second bus (bus b) on the wheels' other port. There, wheel 0x61 has the address 0x51.")
    private List<Path> backupLinks = new ArrayList<>();

    @Option(names = "--baud", paramLabel = "N", description = "The baud rate; 115200 by default.")
    private String baud = "115200";

    @Option(names = "--electronics-3a", description = "Emulates RW4s with electronics of revision 3A or newer.")
    private boolean electronics3a;

    @Option(
            names = "--can",
            description = "Emulates RW3s with RS485+CAN. Each --link is an SLCAN adapter, and bus b is RS485.")
    private boolean can;

    @Option(names = "--bit-rate", paramLabel = "N", description = "The CAN bus's rate; 1000000 by default.")
    private String bitRate = "1000000";

    @Option(names = "--echo", description = "Each host reads back what it sends, as with some adapters.")
    private boolean echo;

    @Option(
            names = "--latency-ms",
            paramLabel = "MS",
            description = "Delays the bytes that go to the hosts by this many milliseconds.")
    private String latencyMillis = "0";

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The random seed for serial numbers and sensor noise; 0 by default.")
    private String seed = "0";

    private final Map<Integer, EmulatedWheel> wheels = new LinkedHashMap<>();
    private final List<Endpoint> endpoints = new ArrayList<>();

    @Override
    public Integer call() {
        try {
            build();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        PrintWriter err = spec.commandLine().getErr();
        try (PtyServer server = PtyServer.startUntilExit(List.copyOf(wheels.values()), endpoints)) {
            err.printf(
                    "emulating %s at %s on %s%n",
                    EmulatedModel.named(model),
                    String.join(", ", addresses),
                    endpoints.stream()
                            .map(endpoint -> endpoint.link().toString())
                            .collect(Collectors.joining(", ")));
            err.flush();
            FaultConsole console = new FaultConsole(
                    wheels, endpoints.stream().map(Endpoint::bus).distinct().toList());
            console.listen(server, new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)), err);
            server.awaitClose();
            return 0;
        } catch (IOException e) {
            err.println("obc emulate: " + e.getMessage());
            err.flush();
            return 1;
        }
    }

    private void build() {
        EmulatedModel kind = EmulatedModel.named(model);
        Bus main = served(
                can ? new EmulatedCanBus("a", FaultConsole.wholeNumber("--bit-rate", bitRate)) : serial("a"), links);
        EmulatedBus backup = served(serial("b"), backupLinks);
        int noiseSeed = FaultConsole.wholeNumber("--seed", seed);
        for (String word : addresses) {
            int address = FaultConsole.wholeNumber("--address", word);
            EmulatedWheel wheel = electronics3a
                    ? EmulatedWheel.with3aElectronics(kind, address, noiseSeed)
                    : can
                            ? EmulatedWheel.withCan(kind, address, noiseSeed)
                            : new EmulatedWheel(kind, address, noiseSeed);
            if (wheels.values().stream().anyMatch(other -> other.hasAddress(address))) {
                throw new IllegalArgumentException("--address " + word
                        + " belongs to a wheel that is already listed; give each its own last digit");
            }
            wheels.put(address, wheel);
            if (main instanceof EmulatedCanBus canBus) {
                canBus.attach(wheel);
            } else if (main instanceof EmulatedBus serial) {
                serial.attach(wheel, address);
            }
            if (!backupLinks.isEmpty()) {
                backup.attach(wheel, can ? address : wheel.addressOnOtherPort(address));
            }
        }
        if (wheels.isEmpty()) {
            throw new IllegalArgumentException("--address names no wheel; give at least one, such as 0x61");
        }
        Set<Path> paths = new HashSet<>();
        for (Endpoint endpoint : endpoints) {
            if (!paths.add(endpoint.link().toAbsolutePath().normalize())) {
                throw new IllegalArgumentException(endpoint.link() + " is given twice; each host needs its own link");
            }
        }
    }

    private EmulatedBus serial(String name) {
        return new EmulatedBus(name, FaultConsole.wholeNumber("--baud", baud));
    }

    private <B extends Bus> B served(B bus, List<Path> paths) {
        try {
            bus.inject(BusFault.LATE, latencyMillis);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--latency-ms is '" + latencyMillis + "'; give milliseconds, from 0 to 60000", e);
        }
        if (echo) {
            bus.inject(BusFault.ECHO);
        }
        paths.forEach(path -> endpoints.add(new Endpoint(bus, path)));
        return bus;
    }
}
