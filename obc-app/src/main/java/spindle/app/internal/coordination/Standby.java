package spindle.app.internal.coordination;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.CoordinationConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.downlink.DownlinkTask;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.CanPort;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Program;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.runtime.Supervision;
import spindle.app.internal.state.Journal;
import spindle.app.internal.state.Starts;
import spindle.app.internal.state.StorageTask;
import spindle.app.internal.state.Store;
import spindle.app.internal.watchdog.ExternalWatchdog;
import spindle.board.internal.Datagrams;
import spindle.link.internal.CommandGate;
import spindle.link.internal.UsedCounters;
import spindle.redundancy.internal.ControlLines;
import spindle.redundancy.internal.ControlState;
import spindle.redundancy.internal.Coordinator;
import spindle.redundancy.internal.Node;
import spindle.redundancy.internal.Ports;
import spindle.redundancy.internal.Replica;
import spindle.redundancy.internal.SharedBus;
import spindle.scheduler.Scheduler;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;
import spindle.watchdog.internal.Watchdog;

/** What a computer runs until it claims control: coordination, its copy of the state, and its watchdogs. */
public final class Standby implements Program {
    // The claim must have left on CAN before the flight program is built, since nothing is sent meanwhile.
    private static final int CAN_STEPS = 4;

    private final Configuration configuration;
    private final CoordinationConfig own;
    private final Platform platform;
    private final Supervision supervision;
    private final StorageTask storage;
    private final Coordinator coordinator;
    private final Optional<CanPort> can;
    private Supplier<Stamp> stamp = () -> new Stamp(0, 0);
    private int stepsSinceClaim;

    /** Reads the stored state. It drives nothing, and opens no ground link. */
    public Standby(Configuration configuration, Platform platform) {
        this.configuration = configuration;
        this.platform = platform;
        FlightConfig config = configuration.config();
        own = config.coordination().orElseThrow();
        Dictionary dictionary = new Dictionary(() -> stamp.get(), platform.tap()::event);
        Store store = new Store(platform.disk(), platform.clock());
        supervision =
                new Supervision(dictionary, platform.clock(), config.survival().watchdogTimeout());
        Scheduler scheduler = supervision.scheduler();
        storage = scheduler.add(
                Schedule.STORAGE, task -> new StorageTask(task, dictionary, store, platform.worker("standby disk")));
        UsedCounters counters = new CommandGate(config.id(), platform.key().orElseThrow(), platform.disk(), 0).used();
        Replica replica = new Replica(store, Starts.nextEpoch(platform.disk()), counters);
        can = config.can()
                .map(port ->
                        scheduler.add(Schedule.CAN, task -> new CanPort(platform.can(port), platform.worker("can"))));
        can.ifPresent(port -> port.declare(dictionary));
        Datagrams datagrams = own.listen().isPresent()
                ? platform.peers(own)
                : can.orElseThrow().coordination(own.node());
        List<Journal> logs = List.of(DownlinkTask.wholeOrbitLog(store, config), DownlinkTask.eventLog(store, config));
        coordinator = new Coordinator(
                new Node(own.node(), own.others(), own.doubt()), ports(config, datagrams), replica, logs, dictionary);
        scheduler.add(
                Schedule.COORDINATION, task -> () -> coordinate(own.listen().isPresent() ? 0 : CAN_STEPS));
        stamp = coordinator::stamp;
        ExternalWatchdog external = new ExternalWatchdog(
                config.survival().watchdogPin().map(platform::output), platform.worker("standby watchdog pin"));
        scheduler.add(Schedule.WATCHDOG, task -> () -> {
            if (watchdog().kickIfAllReported()) {
                external.pulse();
            }
        });
        supervision.watchAllTasks();
        dictionary
                .event("obc.standby", Severity.INFO, "The flight software started, and waits as a standby", "node")
                .raise(own.node());
    }

    /** Returns this computer's state, which stays current when the flight program has followed. */
    public ControlState state() {
        return coordinator.state();
    }

    public Stamp now() {
        return stamp.get();
    }

    @Override
    public Scheduler scheduler() {
        return supervision.scheduler();
    }

    @Override
    public Watchdog watchdog() {
        return supervision.watchdog();
    }

    @Override
    public boolean finish() {
        return storage.finish();
    }

    @Override
    public Optional<Supplier<Program>> successor() {
        return coordinator.state() == ControlState.CLAIMING
                ? Optional.of(() -> new Flight(configuration, platform, new Takeover(coordinator, own, can, platform)))
                : Optional.empty();
    }

    private Ports ports(FlightConfig config, Datagrams datagrams) {
        ControlLines lines = new ControlLines(platform.worker("coordination lines"));
        own.lines().forEach((node, pins) -> {
            if (node == own.node()) {
                lines.drive(platform.output(pins.alive()), platform.output(pins.control()));
            } else {
                lines.watch(node, platform.input(pins.alive()), platform.input(pins.control()));
            }
        });
        List<SharedBus> buses = config.wheels().buses().stream()
                .map(bus -> SharedWheelBus.of(platform.bus(bus, config.wheels().cycle())))
                .toList();
        return new Ports(
                platform.clock(), platform.nonce(), config.id(), platform.key().orElseThrow(), datagrams, lines, buses);
    }

    private void coordinate(int stepsToLinger) {
        if (coordinator.state() == ControlState.STANDBY) {
            coordinator.step();
        }
        if (coordinator.state() == ControlState.CLAIMING && stepsSinceClaim++ == stepsToLinger) {
            scheduler().stop();
        }
    }
}
