package spindle.app.internal.wheels;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.config.WheelConfig;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.port.Wheels;
import spindle.board.OutputPin;
import spindle.wheel.internal.flight.FlightBus;

/** Runs the wheel buses, and the commands that look after a wheel. It provides {@link Wheels}. */
public final class WheelsComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);

        WheelConfig config = services.config().wheels();
        List<FlightBus> buses = config.buses().stream()
                .map(bus -> platform.bus(bus, config.cycle()))
                .toList();
        Map<String, OutputPin> switches = new HashMap<>();
        config.switches().forEach((wheel, pin) -> switches.put(wheel, platform.output(pin)));
        WheelTask wheels = services.scheduler()
                .add(Schedule.wheels(config.cycle().period()), task -> {
                    services.scheduler().bePunctualFor(task);
                    return new WheelTask(task, services, buses, switches, platform.worker("switches"));
                });
        platform.monitor("wheel stall", wheels::holdIfStalled);
        wheels.lastHolds().forEach(services.hooks().exit::add);
        WheelFiles.declare(wheels.commands(), services.dictionary(), obc.require(FileFolder.class));
        obc.provide(Wheels.class, new Wheels(wheels.wheels(), buses));
    }
}
