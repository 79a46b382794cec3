package spindle.app.internal.watchdog;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.Wheels;
import spindle.app.internal.runtime.Supervision;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.WheelState;

/** Kicks the watchdogs, and reports the last crash and the self test. */
public final class WatchdogComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);

        Measurements measurements = obc.require(Measurements.class);
        List<FlightWheel> wheels = obc.require(Wheels.class).wheels();
        PowerOnReport report = new PowerOnReport(
                services,
                platform.selfTest(),
                () -> notWorking(services.config().devices(), measurements.reported(), wheels),
                obc.clock().nanos());
        ExternalWatchdog external = new ExternalWatchdog(
                services.config().survival().watchdogPin().map(platform::output), platform.worker("watchdog pin"));
        services.scheduler()
                .add(
                        Schedule.WATCHDOG,
                        task -> new WatchdogTask(
                                task,
                                services.dictionary(),
                                obc.require(Supervision.class).watchdog(),
                                external,
                                report,
                                platform::restart,
                                services.hooks().powerCycle::run));
    }

    private static List<String> notWorking(DeviceConfig devices, Measurements.Sample read, List<FlightWheel> wheels) {
        Stream<String> sensors = Stream.of(DeviceConfig.Device.values())
                .filter(device -> devices.has(device)
                        && switch (device) {
                            case GYRO -> read.gyro().isNaN();
                            case MAGNETOMETER -> read.magnetometer().isNaN();
                            case BATTERY -> Double.isNaN(read.volts());
                            case THERMOMETER -> Double.isNaN(read.celsius());
                            case SUN_SENSOR, STAR_TRACKER, GNSS, COILS, FERROFLUID -> false;
                        })
                .map(DeviceConfig.Device::key);
        Set<WheelState> sound = EnumSet.of(WheelState.RUNNING, WheelState.STOPPING, WheelState.OFF);
        return Stream.concat(
                        sensors,
                        wheels.stream()
                                .filter(wheel -> !sound.contains(wheel.state()))
                                .map(wheel -> "wheel " + wheel.settings().name()))
                .toList();
    }
}
