package spindle.app.internal.flight;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spindle.app.internal.config.WheelConfig;
import spindle.app.internal.control.Actuators;
import spindle.app.internal.control.Autopilot;
import spindle.app.internal.control.References;
import spindle.app.internal.files.FileTask;
import spindle.app.internal.task.AdcsTask;
import spindle.app.internal.task.Calendar;
import spindle.app.internal.task.DeviceTask;
import spindle.app.internal.task.Devices;
import spindle.app.internal.task.FerroTask;
import spindle.app.internal.task.Services;
import spindle.app.internal.task.WheelFiles;
import spindle.app.internal.task.WheelTask;
import spindle.board.OutputPin;
import spindle.scheduler.Scheduler;
import spindle.telemetry.internal.Dictionary;
import spindle.wheel.internal.flight.FlightBus;

/** The tasks from the sensors to the actuators, wired together. */
final class ControlChain {
    private ControlChain() {}

    /** Adds the tasks, and adds to the list what switches their magnets off and holds the wheels, for good. */
    static AdcsTask add(
            Scheduler scheduler,
            Services services,
            Platform platform,
            Calendar calendar,
            FileTask files,
            List<FlightBus> buses,
            List<Runnable> switchOffs) {
        Dictionary dictionary = services.dictionary();
        WheelConfig config = services.config().wheels();
        Map<String, OutputPin> switches = new HashMap<>();
        config.switches().forEach((wheel, pin) -> switches.put(wheel, platform.output(pin)));
        WheelTask wheels = scheduler.add(Rates.wheels(config.cycle().period()), task -> {
            scheduler.bePunctualFor(task);
            return new WheelTask(task, services, buses, switches, platform.worker("switches"));
        });
        platform.monitor("wheel stall", wheels::holdIfStalled);
        switchOffs.addAll(wheels.lastHolds());
        WheelFiles.declare(wheels.commands(), dictionary, files);
        Devices fitted = platform.devices();
        FerroTask ferrofluid = scheduler.add(
                Rates.FERROFLUID,
                task -> new FerroTask(task, dictionary, fitted.ferrofluid(), platform.worker("ferrofluid")));
        DeviceTask devices = scheduler.add(
                Rates.DEVICES,
                task -> new DeviceTask(
                        task,
                        dictionary,
                        fitted,
                        platform.worker("devices"),
                        ferrofluid::idleNanos,
                        () -> services.config().adcs().calibrations()));
        switchOffs.addAll(List.of(devices::coilsOffForGood, ferrofluid::offForGood));
        References references = new References(services, calendar, platform.clock(), platform.worker("references"));
        Autopilot autopilot = new Autopilot(services, devices.measurements(), references);
        Actuators actuators = new Actuators(
                services::config,
                wheels.wheels(),
                devices::demandCoils,
                ferrofluid::demand,
                autopilot,
                platform.clock());
        return scheduler.add(
                Rates.ADCS, task -> new AdcsTask(services, devices.measurements(), actuators, autopilot, files));
    }
}
