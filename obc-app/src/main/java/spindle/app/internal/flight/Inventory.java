package spindle.app.internal.flight;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.control.Measurements;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.WheelState;

/** Says which devices a spacecraft lacks: those not configured, and those that do not work. */
final class Inventory {
    private Inventory() {}

    static void announceAbsent(Dictionary dictionary, DeviceConfig devices) {
        EventType absent =
                dictionary.event("device.absent", Severity.INFO, "A device is not configured", "device", "effect");
        Stream.of(Device.values())
                .filter(device -> !devices.has(device))
                .forEach(device -> absent.raise(device.key(), effectOfLacking(device)));
    }

    static List<String> notWorking(DeviceConfig devices, Measurements measurements, List<FlightWheel> wheels) {
        Stream<String> sensors = Stream.of(Device.values())
                .filter(device -> devices.has(device)
                        && switch (device) {
                            case GYRO -> measurements.rateRadPerSec().isNaN();
                            case MAGNETOMETER -> measurements.fieldT().isNaN();
                            case BATTERY -> Double.isNaN(measurements.batteryV());
                            case THERMOMETER -> Double.isNaN(measurements.temperatureC());
                            case SUN_SENSOR, GNSS, COILS, FERROFLUID -> false;
                        })
                .map(Device::key);
        Set<WheelState> sound = EnumSet.of(WheelState.RUNNING, WheelState.STOPPING, WheelState.OFF);
        return Stream.concat(
                        sensors,
                        wheels.stream()
                                .filter(wheel -> !sound.contains(wheel.state()))
                                .map(wheel -> "wheel " + wheel.settings().name()))
                .toList();
    }

    private static String effectOfLacking(Device device) {
        return switch (device) {
            case GYRO ->
                "no mode that turns or tests the body will start, and detumbling goes by the magnetometer alone";
            case MAGNETOMETER, COILS -> "magnetic detumbling will not start";
            case SUN_SENSOR -> "the attitude cannot be found, so nothing can be pointed at";
            case GNSS -> "the orbit must come from a TLE";
            case BATTERY -> "with no battery monitor, a good bench supply is assumed";
            case THERMOMETER -> "no mode has a condition on temperature, and no ferrofluid is driven";
            case FERROFLUID -> "the ferrofluid experiment will not start";
        };
    }
}
