package spindle.app.internal.host;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.command.Terminal;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.PinName;
import spindle.app.internal.flight.Platform;
import spindle.app.internal.task.Devices;
import spindle.app.internal.task.TelemetryTap;
import spindle.board.CanLink;
import spindle.board.Direction;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SerialPortLink;
import spindle.board.internal.ReleaseBus;
import spindle.board.internal.ThreadWorker;
import spindle.board.internal.Worker;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.link.internal.MqttLink;
import spindle.scheduler.MonotonicClock;
import spindle.storage.internal.Disk;
import spindle.watchdog.internal.SelfTest;
import spindle.wheel.internal.can.CanTransport;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.CycleSettings;
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.nsp.SerialTransport;
import spindle.wheel.internal.nsp.Transport;

/** This machine, as the flight program's platform. Its threads and ports last as long as the process. */
public final class HostPlatform implements Platform {
    // A Pi has no real-time clock, so a date before this program existed means that none has been set.
    private static final Instant EARLIEST_UTC = Instant.parse("2026-01-01T00:00:00Z");

    // Not zero, so that a supervisor that restarts only on failure does so.
    private static final int RESTART_STATUS = 75;

    private final FlightConfig config;
    private final Disk disk;
    private final Disk files;
    private final Optional<CommandKey> key;
    private final TelemetryTap tap;
    private volatile @Nullable MqttLink link;
    private volatile int exitStatus;

    public HostPlatform(FlightConfig config, Disk disk, Disk files, Optional<CommandKey> key, TelemetryTap tap) {
        this.files = files;
        this.config = config;
        this.disk = disk;
        this.key = key;
        this.tap = tap;
    }

    @Override
    public MonotonicClock clock() {
        return MonotonicClock.system();
    }

    @Override
    public Optional<Instant> utc() {
        return Optional.of(Instant.ofEpochMilli(System.currentTimeMillis())).filter(EARLIEST_UTC::isBefore);
    }

    @Override
    public long nonce() {
        return new SecureRandom().nextLong();
    }

    @Override
    public Worker worker(String name) {
        return new ThreadWorker(name);
    }

    @Override
    public FlightBus bus(BusSettings settings, CycleSettings cycle) {
        Direction direction = settings.link() == BusSettings.Link.KERNEL ? Direction.KERNEL : Direction.ADAPTER;
        Transport transport = settings.link() == BusSettings.Link.CAN
                ? new CanTransport(
                        CanLink.open(settings.port(), settings.baud()),
                        settings.replyMargin().toNanos())
                : new SerialTransport(new SerialPortLink(settings.port(), settings.baud(), direction));
        return new FlightBus(settings, cycle, transport, worker("bus " + settings.name()));
    }

    @Override
    public OutputPin output(PinName pin) {
        throw new IllegalArgumentException(pin.key() + " is simulated");
    }

    @Override
    public InputPin input(PinName pin) {
        throw new IllegalArgumentException(pin.key() + " is simulated");
    }

    @Override
    public ReleaseBus releaseBus(String name) {
        throw new IllegalArgumentException("release bus " + name + " is simulated");
    }

    @Override
    public List<String> selfTest() {
        return SelfTest.failures();
    }

    @Override
    public void restart() {
        exitStatus = RESTART_STATUS;
        RealTimeRun.daemon(() -> System.exit(RESTART_STATUS));
    }

    /** Returns the status for the process to end with. */
    public int exitStatus() {
        return exitStatus;
    }

    @Override
    public Devices devices() {
        return Devices.NONE;
    }

    @Override
    public Disk disk() {
        return disk;
    }

    @Override
    public Optional<CommandKey> key() {
        return key;
    }

    @Override
    public Optional<GroundLink> link(byte[] dictionaryJson, Consumer<byte[]> commands) {
        link = config.mqtt()
                .map(mqtt -> new MqttLink(mqtt, config.id(), dictionaryJson, commands))
                .orElse(null);
        return Optional.ofNullable(link);
    }

    @Override
    public TelemetryTap tap() {
        return tap;
    }

    /** Tells the broker that the spacecraft is going offline. */
    public void closeLink() {
        MqttLink open = link;
        if (open != null) {
            open.close();
        }
    }

    @Override
    public Disk files() {
        return files;
    }

    @Override
    public Optional<Terminal> terminal() {
        return HostTerminal.open(config.console());
    }
}
