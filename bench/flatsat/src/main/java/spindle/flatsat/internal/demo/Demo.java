package spindle.flatsat.internal.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.host.Hardware;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.channel.LinkRelay;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.flatsat.internal.physics.Start;
import spindle.ground.internal.sequence.Simulator;
import spindle.link.internal.CommandKey;
import spindle.link.internal.LinkBudget;
import spindle.link.internal.MqttSettings;
import spindle.settings.internal.Numbers;
import spindle.storage.internal.FolderDisk;
import spindle.storage.internal.FolderInUseException;

/** Runs the bench against the wall clock. */
public final class Demo {
    /**
     * What the command line says.
     *
     * @param wallSeconds infinite to run until stopped
     * @param simulateAll whether the devices that the configuration names as real are simulated too
     */
    public record Options(
            Path state,
            double speed,
            double wallSeconds,
            Optional<Integer> mqttPort,
            Optional<Integer> httpPort,
            boolean simulateAll) {}

    private interface Listening<T> {
        T on(int port) throws IOException;
    }

    private static final int MQTT_PORT = 1883;
    private static final int HTTP_PORT = 8080;
    private static final long SLICE_NANOS = 10_000_000;
    private static final long SKIP_SLICE_NANOS = 1_000_000_000;
    // Past this the bench gives up on lost time, as after a laptop's sleep, instead of racing through it.
    private static final long MOST_BEHIND_NANOS = 500_000_000;
    // Real wheels cannot be hurried, and their cycles would be skipped in a race.
    private static final long MOST_BEHIND_REAL_NANOS = 30_000_000;
    private static final long BRAKING_SECONDS = 300;

    private final Configuration configuration;
    private final FlightConfig config;
    private final WheelRig wheels;
    private final Start start;
    private final Options options;
    private final Simulator simulator;
    private final DemoLink link;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean stopped;

    public Demo(Configuration configuration, WheelRig wheels, Start start, Options options, Simulator simulator) {
        this.configuration = configuration;
        this.config = configuration.config();
        this.wheels = wheels;
        this.start = start;
        this.options = options;
        this.simulator = simulator;
        link = new DemoLink(config.flatsat().link(), start.utc(), !options.simulateAll() && RealParts.any(config));
    }

    /** Runs until the time is up or {@link #stop} is called. */
    public void run(PrintWriter out, PrintWriter err) throws IOException, FolderInUseException {
        DemoFolder folder = new DemoFolder(options.state());
        Path keyFile = folder.keyFile();
        try (FolderDisk disk = new FolderDisk(options.state())) {
            disk.lock();
            folder.reset();
            if (Files.notExists(keyFile)) {
                CommandKey.create(keyFile);
            }
            CommandKey key = CommandKey.read(keyFile);
            try (Broker broker = listen(Broker::new, options.mqttPort(), MQTT_PORT, "--mqtt-port");
                    DemoGround ground = listen(
                            port -> new DemoGround(
                                    broker.url(), config.id(), keyFile, folder.ground(), port, link, simulator),
                            options.httpPort(),
                            HTTP_PORT,
                            "--http-port");
                    LinkRelay relay = new LinkRelay(config.flatsat().link(), broker.port())) {
                announce(out, broker, ground.port(), keyFile);
                DemoOutside outside = new DemoOutside(
                        config.id(),
                        disk,
                        new FolderDisk(folder.files()),
                        key,
                        relay,
                        config.mqtt().map(MqttSettings::budget).orElse(LinkBudget.NONE),
                        link,
                        options.simulateAll() ? Optional.empty() : Optional.of(new Hardware(config)),
                        out,
                        err);

                try {
                    Bench bench = new Bench(
                            configuration, wheels, new Spacecraft(config, start, wheels.momentumNms(), 0), outside);
                    try {
                        pace(bench, ground, () -> stopped, options.wallSeconds());
                    } finally {
                        brakeRealWheels(bench, ground, err);
                    }
                    bench.computer().shutDown();
                } finally {
                    outside.closeLink();
                }
            }
        } finally {
            ended.countDown();
        }
    }

    /** Ends the run from another thread, and gives it the time to brake real wheels and say goodbye. */
    public void stop() {
        stopped = true;
        try {
            if (!ended.await(
                    5 + (!options.simulateAll() && RealParts.move(config) ? BRAKING_SECONDS : 0), TimeUnit.SECONDS)) {
                System.err.println("obc: the demo did not end in order");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void brakeRealWheels(Bench bench, DemoGround ground, PrintWriter err) throws IOException {
        if (config.wheels().wheels().stream().anyMatch(wheels::real)) {
            err.println("obc: bringing the real wheels to rest");
            pace(bench, ground, () -> RealParts.brake(bench), BRAKING_SECONDS);
            RealParts.report(bench, err);
        }
    }

    private void pace(Bench bench, DemoGround ground, BooleanSupplier over, double wallSeconds) throws IOException {
        boolean real = !options.simulateAll() && RealParts.any(config);
        long began = System.nanoTime();
        long origin = began;
        while (!over.getAsBoolean() && (double) (System.nanoTime() - began) < wallSeconds * 1e9) {
            bench.runUntil(bench.nanos() + Math.max(1, Math.round(SLICE_NANOS * Math.min(options.speed(), 1000))));
            if (real) {
                bench.computer().flight().ifPresent(flight -> wheels.measure(flight.wheels(), bench.nanos()));
            }
            ground.serve(bench);
            while (link.skipping()
                    && !over.getAsBoolean()
                    && (double) (System.nanoTime() - began) < wallSeconds * 1e9) {
                bench.runUntil(bench.nanos() + SKIP_SLICE_NANOS);
                ground.serve(bench);
                origin = System.nanoTime() - Math.round((double) bench.nanos() / options.speed());
            }
            long ahead = origin + Math.round((double) bench.nanos() / options.speed()) - System.nanoTime();
            origin += Math.max(0, -ahead - (real ? MOST_BEHIND_REAL_NANOS : MOST_BEHIND_NANOS));
            LockSupport.parkNanos(ahead);
        }
    }

    private void announce(PrintWriter out, Broker broker, int httpPort, Path keyFile) {
        String id = config.id();
        out.println("Spindle: " + id + " is flying at " + Numbers.plain(options.speed())
                + " times real time. Ctrl-C ends it.");
        out.println("  page       http://127.0.0.1:" + httpPort + "/");
        out.println("  broker     " + broker.url());
        out.println("  telemetry  mosquitto_sub -h 127.0.0.1 -p " + broker.port() + " -t obc/" + id + "/tm/health");
        out.println("  commands   " + quoted(Home.launcher()) + " cmd --broker " + broker.url() + " --id " + id
                + " --key " + quoted(keyFile) + " noop");
    }

    private static String quoted(Path path) {
        String text = path.toString();
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    private static <T> T listen(Listening<T> server, Optional<Integer> asked, int usual, String option)
            throws IOException {
        try {
            return server.on(asked.orElse(usual));
        } catch (BindException e) {
            if (asked.isPresent()) {
                throw new IOException(
                        "port " + asked.get() + " cannot be used (" + e.getMessage() + "); give " + option
                                + " another, or 0 for any",
                        e);
            }
            return server.on(0);
        }
    }
}
