package spindle.app.internal.flight;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import spindle.adcs.Goal;
import spindle.app.internal.can.CanPort;
import spindle.app.internal.can.CanUnits;
import spindle.app.internal.command.ConsoleTask;
import spindle.app.internal.command.Dispatcher;
import spindle.app.internal.command.Interpreter;
import spindle.app.internal.command.KeyRotation;
import spindle.app.internal.command.ParameterCommands;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.DeploymentConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.control.Measurements;
import spindle.app.internal.coordination.ComputerChannels;
import spindle.app.internal.downlink.DownlinkTask;
import spindle.app.internal.downlink.GroupTask;
import spindle.app.internal.downlink.Outbox;
import spindle.app.internal.downlink.TelemetryTask;
import spindle.app.internal.files.FileTask;
import spindle.app.internal.payload.ExperimentLog;
import spindle.app.internal.payload.PayloadTask;
import spindle.app.internal.radio.RadioTask;
import spindle.app.internal.sequence.LimitTask;
import spindle.app.internal.sequence.SequenceTask;
import spindle.app.internal.state.Parameters;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Starts;
import spindle.app.internal.state.StorageTask;
import spindle.app.internal.state.Store;
import spindle.app.internal.survival.DeploymentTask;
import spindle.app.internal.survival.ExternalWatchdog;
import spindle.app.internal.survival.GroundLines;
import spindle.app.internal.survival.Permits;
import spindle.app.internal.survival.PowerOnReport;
import spindle.app.internal.survival.Preflight;
import spindle.app.internal.survival.RecoveryTask;
import spindle.app.internal.survival.SensorCommands;
import spindle.app.internal.survival.SpacecraftTask;
import spindle.app.internal.survival.WatchdogTask;
import spindle.app.internal.task.AdcsTask;
import spindle.app.internal.task.Calendar;
import spindle.app.internal.task.CommandTask;
import spindle.app.internal.task.Services;
import spindle.board.internal.ReleaseBus;
import spindle.link.internal.CommandGate;
import spindle.link.internal.Topic;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Scheduler;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;
import spindle.watchdog.internal.CrashRecord;
import spindle.watchdog.internal.Watchdog;
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.flight.FlightWheel;

/** One start of the flight program: its tasks, wired together and ready to run. */
public final class Flight implements Program {
    private static final int STACK_FRAMES = 8;

    private final Platform platform;
    private final Outbox outbox = new Outbox();
    private final Starts starts;
    private final Dictionary dictionary;
    private final Scheduler scheduler;
    private final Watchdog watchdog;
    private final StorageTask storage;
    private final List<FlightWheel> wheels;
    private final AdcsTask adcs;
    private final List<Runnable> switchOffs = new ArrayList<>();
    private volatile boolean driving;

    /** Reads the stored state and builds the tasks. Nothing is commanded until they run. */
    public Flight(Configuration configuration, Platform platform) {
        this(
                configuration,
                platform,
                configuration
                        .config()
                        .coordination()
                        .map(ComputerChannels::unaccompanied)
                        .orElse(Role.ALONE));
    }

    /** The same, as one of several computers. */
    public Flight(Configuration configuration, Platform platform, Role role) {
        this.platform = platform;
        MonotonicClock clock = platform.clock();
        Store store = new Store(platform.disk(), clock, role);
        Saved modes = SpacecraftTask.open(store);
        starts = new Starts(store, SpacecraftTask.witness(modes), role.epoch());
        Parameters parameters = new Parameters(configuration, store);
        Set<String> rolledBack =
                RecoveryTask.detect(starts, parameters, configuration.config().survival());
        FlightConfig config = parameters.config();
        long origin = clock.nanos();
        dictionary =
                new Dictionary(() -> new Stamp(starts.epoch(), (clock.nanos() - origin) / 1_000_000), outbox::event);
        Services services = new Services(dictionary, parameters, store, new Permits());
        Supervision supervision =
                new Supervision(dictionary, clock, config.survival().watchdogTimeout());
        scheduler = supervision.scheduler();
        watchdog = supervision.watchdog();

        DownlinkTask downlink =
                scheduler.add(Rates.DOWNLINK, task -> new DownlinkTask(task, services, outbox, platform.tap()));
        dictionary
                .event("obc.start", Severity.INFO, "The flight program started", "id")
                .raise(config.id());
        storage =
                scheduler.add(Rates.STORAGE, task -> new StorageTask(task, dictionary, store, platform.worker("disk")));
        Calendar calendar = new Calendar(dictionary, clock, platform::utc);
        calendar.watch();
        Inventory.announceAbsent(dictionary, config.devices());
        Interpreter interpreter = new Interpreter(dictionary, clock);
        Dispatcher dispatcher = new Dispatcher(dictionary, interpreter);
        ParameterCommands.declare(dictionary, parameters);
        FileTask files = scheduler.add(
                Rates.FILES,
                task -> new FileTask(
                        task,
                        services,
                        platform.files(),
                        platform.worker("files"),
                        () -> downlink.waiting(Topic.FILE),
                        piece -> outbox.json(Topic.FILE, piece)));

        List<FlightBus> buses = config.wheels().buses().stream()
                .map(bus -> platform.bus(bus, config.wheels().cycle()))
                .toList();
        adcs = ControlChain.add(scheduler, services, platform, calendar, files, buses, switchOffs);
        Measurements measurements = adcs.measurements();
        wheels = adcs.actuators().wheels();
        SpacecraftTask spacecraft = scheduler.add(
                Rates.SPACECRAFT,
                task -> new SpacecraftTask(task, services, modes, measurements::supplyV, starts.shortBefore()));
        DeploymentTask deployment = addDeployment(services, measurements, role);
        SensorCommands.declare(services);
        scheduler.add(
                Rates.RECOVERY, task -> new RecoveryTask(task, services, starts, rolledBack, measurements::supplyV));
        ExperimentLog log = new ExperimentLog(services, calendar);
        PayloadTask payload = scheduler.add(
                Rates.PAYLOAD, task -> new PayloadTask(task, services, measurements, adcs, log, interpreter));
        TelemetryTask telemetry = scheduler.add(Rates.TELEMETRY, task -> new TelemetryTask(services, calendar, outbox));
        scheduler.add(Rates.GROUPS, task -> new GroupTask(task, services, calendar, outbox));
        scheduler.add(Rates.LIMITS, task -> new LimitTask(task, services, dispatcher));
        SequenceTask sequences = scheduler.add(
                Rates.SEQUENCES,
                task -> new SequenceTask(task, services, calendar, interpreter, dispatcher, files, role.sure()));
        scheduler.add(Rates.CONSOLE, task -> new ConsoleTask(task, dictionary, dispatcher, platform.terminal()));
        Preflight.declare(
                dictionary,
                starts,
                spacecraft,
                deployment,
                List.of(
                        payload::forget,
                        telemetry::resetExtremes,
                        log::releaseAll,
                        sequences::stopAll,
                        role::beginAnew));
        // With no radio, a health record stands for a frame.
        downlink.serve(log.stored(), config.radio().isPresent() ? () -> {} : spacecraft::frameSent, files);

        Optional<CommandGate> gate = platform.key()
                .map(key -> new CommandGate(
                        config.id(),
                        new KeyRotation(dictionary, store, key).ring(),
                        platform.disk(),
                        platform.nonce()));
        CommandTask commands = scheduler.add(
                Rates.COMMAND,
                task -> new CommandTask(
                        task,
                        dictionary,
                        gate,
                        platform.worker("counter"),
                        dispatcher,
                        ack -> {
                            spacecraft.answered(ack);
                            outbox.ack(ack);
                        },
                        () -> {
                            spacecraft.heardGround();
                            deployment.heardGround();
                        },
                        role::counterShared));
        config.can().ifPresent(settings -> {
            CanPort port = scheduler.add(
                    Rates.CAN,
                    task -> role.can().orElseGet(() -> new CanPort(platform.can(settings), platform.worker("can"))));
            port.declare(dictionary);
            CanUnits.declare(port, settings, dictionary, clock, log::record, commands::receive);
        });
        Optional<RadioTask> radio = RadioWiring.add(scheduler, services, platform, spacecraft, commands);
        radio.ifPresent(task -> switchOffs.add(task::offForGood));
        PowerOnReport report = new PowerOnReport(
                services,
                platform.selfTest(),
                () -> Inventory.notWorking(
                        services.config().devices(),
                        measurements,
                        adcs.actuators().wheels()),
                clock.nanos());
        ExternalWatchdog external = new ExternalWatchdog(
                config.survival().watchdogPin().map(platform::output), platform.worker("watchdog pin"));
        scheduler.add(
                Rates.WATCHDOG,
                task -> new WatchdogTask(task, dictionary, watchdog, external, report, platform::restart));
        platform.addOwnTasks(scheduler, services);
        Extensions.install(scheduler, services, dispatcher, clock);
        role.declare(
                new Role.Parts(scheduler, services, starts, gate, buses, downlink.journals(), payload::resumeSoon));
        supervision.watchAllTasks();
        role.whenInControl(() -> {
            driving = true;
            platform.link(Json.bytes(JsonForms.of(dictionary)), commands::receive)
                    .ifPresent(link -> downlink.connect(
                            "mqtt",
                            link,
                            () -> services.config().mqttOverRadio()
                                    && !services.permits().allows(Permits.Load.TRANSMITTER)));
            radio.ifPresent(task -> downlink.connect("radio", task.link(), () -> false));
        });
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    @Override
    public Scheduler scheduler() {
        return scheduler;
    }

    public List<FlightWheel> wheels() {
        return wheels;
    }

    /** Returns what the ADCS steers for, which a bench judges it by. */
    public Optional<Goal> goal() {
        return adcs.autopilot().goal();
    }

    @Override
    public Watchdog watchdog() {
        return watchdog;
    }

    @Override
    public List<Runnable> switchOffs() {
        return driving ? Collections.unmodifiableList(switchOffs) : List.of();
    }

    @Override
    public boolean finish() {
        starts.notShort();
        return storage.finish();
    }

    @Override
    public void recordCrash(Watchdog.Bite bite, List<StackTraceElement> flightThread) throws IOException {
        Stamp now = dictionary.now();
        String stack = flightThread.stream()
                .limit(STACK_FRAMES)
                .map(frame -> frame.getMethodName() + "(" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .collect(Collectors.joining(" < "));
        new CrashRecord(now.epoch(), now.millis(), bite.task(), bite.reason(), stack, outbox.lastEvents())
                .write(platform.disk());
    }

    private DeploymentTask addDeployment(Services services, Measurements measurements, Role role) {
        DeploymentConfig config = services.config().deployment();
        GroundLines lines = new GroundLines(
                config.umbilical().map(platform::input),
                config.charger().map(platform::input),
                platform.worker("sense lines"));
        Map<String, ReleaseBus> buses = new LinkedHashMap<>();
        config.buses().keySet().forEach(name -> buses.put(name, platform.releaseBus(name)));
        DeploymentTask deployment = scheduler.add(
                Rates.DEPLOYMENT,
                task -> new DeploymentTask(
                        task, services, lines, buses, platform::worker, measurements, role.backupWait()));
        switchOffs.add(deployment::burnOffForGood);
        return deployment;
    }
}
