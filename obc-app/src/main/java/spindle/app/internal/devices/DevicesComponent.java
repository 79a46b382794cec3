package spindle.app.internal.devices;

import java.util.stream.Stream;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.Sensors;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.CoilDrive;
import spindle.app.internal.port.FerroDrive;
import spindle.app.internal.port.Measurements;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Samples the sensors and sets the coils. It provides {@link Measurements}, {@link Sensors} and {@link CoilDrive}. */
public final class DevicesComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        announceAbsent(services.dictionary(), services.config().devices());
        DeviceTask devices = services.scheduler()
                .add(
                        Schedule.DEVICES,
                        task -> new DeviceTask(
                                task,
                                services.dictionary(),
                                obc.require(Devices.class),
                                obc.require(Platform.class).worker("devices"),
                                obc.require(FerroDrive.class)::idleNanos,
                                () -> services.config().adcs().sensors()));
        devices.measurements().ignore(sensor -> services.config().ignores(sensor));
        services.hooks().exit.add(devices::coilsOffForGood);
        obc.provide(Measurements.class, devices.measurements());
        obc.provide(Sensors.class, devices.measurements());
        obc.provide(CoilDrive.class, devices);
    }

    private static void announceAbsent(Dictionary dictionary, DeviceConfig devices) {
        EventType absent =
                dictionary.event("device.absent", Severity.INFO, "A device is not configured", "device", "effect");
        Stream.of(DeviceConfig.Device.values())
                // Most spacecraft have no star tracker, and nothing waits for one.
                .filter(device -> !devices.has(device) && device != DeviceConfig.Device.STAR_TRACKER)
                .forEach(device -> absent.raise(device.key(), effectOfLacking(device)));
    }

    private static String effectOfLacking(DeviceConfig.Device device) {
        return switch (device) {
            case GYRO -> "no mode that turns or tests the body will start, and detumbling uses only the magnetometer";
            case MAGNETOMETER, COILS -> "magnetic detumbling will not start";
            case SUN_SENSOR ->
                "the attitude must come from the magnetometer or a star tracker, and needs an orbit to find the Sun";
            case STAR_TRACKER -> "the attitude comes from the coarse sensors";
            case GNSS -> "the orbit must come from a TLE";
            case BATTERY -> "with no battery monitor, a good bench supply is assumed";
            case THERMOMETER -> "no mode has a condition on temperature, and no ferrofluid is driven";
            case FERROFLUID -> "the ferrofluid experiment will not start";
        };
    }
}
