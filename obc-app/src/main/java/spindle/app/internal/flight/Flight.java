package spindle.app.internal.flight;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.control.Actuators;
import spindle.app.internal.task.AdcsTask;
import spindle.app.internal.task.CommandTask;
import spindle.app.internal.task.DeviceTask;
import spindle.app.internal.task.DownlinkTask;
import spindle.app.internal.task.Outbox;
import spindle.app.internal.task.PayloadTask;
import spindle.app.internal.task.TelemetryTask;
import spindle.app.internal.task.WatchdogTask;
import spindle.app.internal.task.WheelTask;
import spindle.board.OutputPin;
import spindle.link.internal.CommandGate;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Scheduler;
import spindle.scheduler.TaskSpec;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Stamp;
import spindle.watchdog.internal.Watchdog;
import spindle.wheel.internal.flight.FlightBus;

/**
 * One start of the flight program: its tasks, ready to run.
 *
 * <p>The phases order each 100 ms cycle so that data runs one way: devices, modes, ADCS, wheels.
 */
public final class Flight {
    private static final TaskSpec DEVICES = spec("devices", 70, 100, 0);
    private static final TaskSpec ADCS = spec("adcs", 60, 100, 20);
    private static final TaskSpec PAYLOAD = spec("payload", 50, 200, 10);
    private static final TaskSpec WATCHDOG = spec("watchdog", 40, 500, 0);
    private static final TaskSpec TELEMETRY = spec("telemetry", 30, 4000, 4000);
    private static final TaskSpec DOWNLINK = spec("downlink", 20, 1000, 0);
    // Last, so that a flood of commands can only take time that nothing else wants.
    private static final TaskSpec COMMAND = spec("command", 10, 1000, 0);

    private final Dictionary dictionary;
    private final Scheduler scheduler;
    private final Watchdog watchdog;
    private final DeviceTask devices;

    /** Reads the stored state and builds the tasks. Nothing is commanded until they run. */
    public Flight(FlightConfig config, Platform platform) {
        MonotonicClock clock = platform.clock();
        Startup startup = new Startup(platform.disk());
        Optional<CommandGate> gate =
                platform.key().map(key -> new CommandGate(config.id(), key, platform.disk(), platform.nonce()));
        long origin = clock.nanos();
        Outbox outbox = new Outbox();
        dictionary =
                new Dictionary(() -> new Stamp(startup.epoch(), (clock.nanos() - origin) / 1_000_000), outbox::event);
        Supervision supervision = new Supervision(dictionary, clock, config.watchdogTimeout());
        scheduler = supervision.scheduler();
        watchdog = supervision.watchdog();

        DownlinkTask downlink =
                scheduler.add(DOWNLINK, task -> new DownlinkTask(task, dictionary, outbox, platform.tap()));
        List<FlightBus> buses =
                config.wheels().buses().stream().map(platform::bus).toList();
        Map<String, OutputPin> switches = new HashMap<>();
        config.wheels().switches().forEach((wheel, pin) -> switches.put(wheel, platform.wheelSwitch(wheel, pin)));
        WheelTask wheels = scheduler.add(
                new TaskSpec("wheels", 80, config.wheels().cycle().period(), Duration.ofMillis(25)),
                task -> new WheelTask(task, dictionary, config.wheels(), buses, switches, platform.worker("switches")));
        devices = scheduler.add(
                DEVICES, task -> new DeviceTask(task, dictionary, platform.devices(), platform.worker("devices")));
        Actuators actuators = new Actuators(config, wheels.wheels(), devices::demandCoils, clock);
        AdcsTask adcs = scheduler.add(ADCS, task -> new AdcsTask(dictionary, devices.measurements(), actuators));
        scheduler.add(
                PAYLOAD, task -> new PayloadTask(task, dictionary, config, devices.measurements(), adcs, actuators));
        scheduler.add(TELEMETRY, task -> new TelemetryTask(dictionary, platform::utc, outbox));
        CommandTask commands = scheduler.add(
                COMMAND, task -> new CommandTask(task, dictionary, gate, platform.worker("disk"), outbox::ack));
        scheduler.add(WATCHDOG, task -> new WatchdogTask(dictionary, watchdog));
        supervision.watchAllTasks();

        startup.announce(dictionary, config);
        platform.link(Json.bytes(JsonForms.of(dictionary)), commands::receive).ifPresent(downlink::connect);
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    /** Switches the coils off for good. It blocks on the device, and any thread may call it. */
    public void makeSafe() {
        devices.coilsOffForGood();
    }

    private static TaskSpec spec(String name, int priority, long periodMillis, long phaseMillis) {
        return new TaskSpec(name, priority, Duration.ofMillis(periodMillis), Duration.ofMillis(phaseMillis));
    }
}
