package spindle.wheeltool.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.CycleSettings;
import spindle.wheel.internal.icd.Rules;
import spindle.wheeltool.internal.speed.BareLoop;
import spindle.wheeltool.internal.speed.WheelCycleRun;

@Command(
        name = "bench",
        description =
                "Measures the fastest rate of the flight bus cycle, with speed set-points of zero. Starts the wheels if needed.")
final class BenchVerb extends Verb {
    // Long enough for the code to be compiled, and for each wheel's first health polls.
    private static final double WARM_UP_SECONDS = 1;

    @Mixin
    PortOptions port = new PortOptions();

    @Option(names = "--model", required = true, paramLabel = "M", description = "RW4-0.2, RW4-0.4 or RW3-0.06.")
    String model = "";

    @Option(
            names = "--address",
            required = true,
            split = ",",
            paramLabel = "A",
            description = "The addresses of the wheels on the port.")
    List<Integer> addresses = new ArrayList<>();

    @Option(names = "--second-port", paramLabel = "P", description = "Another bus, which runs at the same time.")
    Optional<String> secondPort = Optional.empty();

    @Option(
            names = "--second-address",
            split = ",",
            paramLabel = "A",
            description = "The addresses of the wheels on the second port.")
    List<Integer> secondAddresses = new ArrayList<>();

    @Option(names = "--seconds", paramLabel = "S", description = "How long to measure; 10 by default.")
    double seconds = 10;

    @Option(names = "--cycle", paramLabel = "KIND", description = "acknowledged, the default, or readback.")
    CycleSettings.Kind kind = CycleSettings.Kind.ACKNOWLEDGED;

    @Option(
            names = "--baseline",
            description =
                    "Also measures a plain write-and-read loop on the first port, for comparison. The two alternate each second.")
    boolean baseline;

    @Override
    void run() throws IOException {
        requireWithin("--seconds", seconds, 0.1, 86_400);
        if (secondPort.isPresent() == secondAddresses.isEmpty()) {
            throw new IllegalArgumentException("--second-port and --second-address must be given together");
        }
        WheelModel wheels = WheelModel.named(model);
        for (List<Integer> bus : List.of(addresses, secondAddresses)) {
            bus.forEach(Rules::checkAddress);
            if (new HashSet<>(bus).size() < bus.size()) {
                throw new IllegalArgumentException("an address is given twice for one port");
            }
        }
        // The two take turns, so that a machine whose load changes slows both alike.
        int turns = baseline ? (int) Math.ceil(seconds) : 1;
        List<WheelCycleRun.Result> all = new ArrayList<>();
        double hertz = 0;
        double bare = 0;
        for (int turn = 0; turn < turns; turn++) {
            List<WheelCycleRun.Result> results = measureAll(wheels, seconds / turns);
            all.addAll(results);
            hertz += results.stream()
                            .mapToDouble(WheelCycleRun.Result::hertz)
                            .min()
                            .orElseThrow()
                    / turns;
            if (baseline) {
                bare += BareLoop.hertz(port.path, port.rate(), addresses, seconds / turns) / turns;
            }
        }
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("cycle", kind.name().toLowerCase(Locale.ROOT));
        figures.put("hz", rounded(hertz));
        figures.put(
                "cycles", all.stream().mapToLong(WheelCycleRun.Result::cycles).sum());
        figures.put(
                "timeouts",
                all.stream().mapToLong(WheelCycleRun.Result::timeouts).sum());
        figures.put(
                "allocated_bytes",
                all.stream().mapToLong(WheelCycleRun.Result::allocatedBytes).sum());
        if (baseline) {
            figures.put("baseline_hz", rounded(bare));
            figures.put("ratio", rounded(hertz / bare));
        }
        print(figures);
    }

    private List<WheelCycleRun.Result> measureAll(WheelModel wheels, double span) throws IOException {
        Optional<FutureTask<WheelCycleRun.Result>> other =
                secondPort.map(path -> new FutureTask<>(() -> measure(port.at(path), wheels, secondAddresses, span)));
        other.ifPresent(task -> new Thread(task, "second bus").start());
        WheelCycleRun.Result first = measure(port, wheels, addresses, span);
        return other.isPresent() ? List.of(first, resultOf(other.get())) : List.of(first);
    }

    private WheelCycleRun.Result measure(PortOptions options, WheelModel wheels, List<Integer> at, double span)
            throws IOException {
        try (PortOptions.Port open = open(options)) {
            BusSettings bus = new BusSettings(
                    "a",
                    options.path,
                    options.rate(),
                    options.host,
                    Duration.ofNanos(options.marginNanos()),
                    BusSettings.Link.ADAPTER);
            WheelCycleRun run = new WheelCycleRun(open.transport(), bus, wheels, at, kind);
            run.prepare();
            run.measure(Math.min(span, WARM_UP_SECONDS));
            return run.measure(span);
        }
    }

    private static WheelCycleRun.Result resultOf(FutureTask<WheelCycleRun.Result> task) throws IOException {
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }
}
