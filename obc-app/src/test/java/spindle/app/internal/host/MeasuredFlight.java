package spindle.app.internal.host;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.TelemetryTap;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandKey;
import spindle.scheduler.Scheduler;
import spindle.scheduler.TaskContext;
import spindle.settings.internal.Document;
import spindle.storage.internal.FolderDisk;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.Sample;
import spindle.watchdog.internal.WatchdogThread;

/**
 * The process that {@code benchmarks/run} measures: {@code obc run} with its real threads, ports, broker and disk, and a
 * {@link SunlitBody} for the chips that only a Pi has. It writes a line when it is warm, and one of JSON when it is done.
 */
final class MeasuredFlight {
    private static final Map<Ack.Status, Double> ACKS = new EnumMap<>(Ack.Status.class);

    private MeasuredFlight() {}

    /** Takes the configuration, the state folder, and the seconds of warming up and of measuring. */
    public static void main(String[] words) throws Exception {
        Document document = Document.read(Path.of(words[0]));
        FlightConfig config = FlightConfig.read(document);
        Path state = Path.of(words[1]);
        FolderDisk disk = new FolderDisk(state);
        disk.lock();
        HostPlatform host = new HostPlatform(
                config,
                state,
                new TimeoutDisk(disk, Duration.ofSeconds(8)),
                Optional.of(CommandKey.read(Path.of("command.key"))),
                countingAcks(new EventLog(System.err)));
        SunlitBody body = new SunlitBody();
        Flight flight = new Flight(new Configuration(document, config), with(host, body.devices()));
        Scheduler scheduler = flight.scheduler();
        TaskContext devices = task(flight, "devices");
        scheduler.intercept(devices, step -> () -> {
            if (devices.periodDue()) {
                body.follow(flight.wheels(), config.wheels().axes());
            }
            step.step();
        });

        TaskContext wheels = task(flight, "wheels");
        long period = wheels.spec().period().toNanos();
        int warm = (int) (Double.parseDouble(words[2]) * 1e9 / period);
        int[] lateMicros = new int[(int) (Double.parseDouble(words[3]) * 1e9 / period)];
        int[] periods = {0};
        Map<String, Double> before = new HashMap<>();
        scheduler.intercept(wheels, step -> () -> {
            step.step();
            int index = wheels.periodDue() ? periods[0]++ - warm : -1;
            if (index == 0) {
                before.putAll(counts(flight));
                System.out.println("warm");
            }
            if (index >= 0) {
                lateMicros[index] = (int) (wheels.stats().latenessNanos() / 1000);
            }
            if (index == lateMicros.length - 1) {
                scheduler.stop();
            }
        });
        try (WatchdogThread watchdog = new WatchdogThread(
                flight.watchdog(), bite -> Runtime.getRuntime().halt(1))) {
            scheduler.run();
        }

        Arrays.sort(lateMicros);
        Map<String, Object> figures = new LinkedHashMap<>();
        counts(flight).forEach((name, count) -> figures.put(name, count - before.get(name)));
        figures.put("p50_us", lateMicros[lateMicros.length / 2]);
        figures.put("p99_us", lateMicros[lateMicros.length * 99 / 100]);
        figures.put("max_us", lateMicros[lateMicros.length - 1]);
        figures.put("nadir_error_deg", body.nadirErrorDeg());
        System.out.println(Json.text(figures));
        System.in.read();
        Runtime.getRuntime().halt(0);
    }

    private static Map<String, Double> counts(Flight flight) {
        Map<String, Double> counts = new LinkedHashMap<>();
        flight.dictionary().channels().stream()
                .map(Channel::name)
                .filter(name -> name.matches("task\\.(wheels|devices|adcs)\\.overruns|(bus\\.\\w+|devices)\\.skipped"))
                .forEach(name -> counts.put(
                        name,
                        Dictionary.number(
                                flight.dictionary().reader(name).orElseThrow().get())));
        counts.put("command.accepted", ACKS.getOrDefault(Ack.Status.ACCEPTED, 0.0));
        counts.put("command.refused", ACKS.getOrDefault(Ack.Status.REFUSED, 0.0));
        counts.put("adcs.steps", (double) task(flight, "adcs").stats().runs());
        counts.put("seconds", System.nanoTime() / 1e9);
        return counts;
    }

    private static TaskContext task(Flight flight, String name) {
        return flight.scheduler().tasks().stream()
                .filter(task -> task.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Platform with(HostPlatform host, Devices devices) {
        return (Platform) Proxy.newProxyInstance(
                Platform.class.getClassLoader(), new Class<?>[] {Platform.class}, (self, method, arguments) -> {
                    try {
                        return switch (method.getName()) {
                            case "devices" -> devices;
                            case "output" -> (OutputPin) asserted -> {};
                            case "input" -> (InputPin) () -> false;
                            default -> method.invoke(host, arguments);
                        };
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private static TelemetryTap countingAcks(TelemetryTap log) {
        return new TelemetryTap() {
            @Override
            public void event(Event event) {
                log.event(event);
            }

            @Override
            public void health(Sample sample) {
                log.health(sample);
            }

            @Override
            public void ack(Ack ack) {
                ACKS.merge(ack.status(), 1.0, Double::sum);
                log.ack(ack);
            }
        };
    }
}
