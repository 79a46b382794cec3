package spindle.app.internal.task;

import java.time.Duration;
import spindle.adcs.internal.RateWindow;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.control.Measurements;
import spindle.modes.internal.Equipment;
import spindle.modes.internal.Quantity;
import spindle.modes.internal.Situation;

/** Gives the mode conditions their measurements. */
final class PayloadSituation implements Situation {
    private final DeviceConfig devices;
    private final boolean wheelSet;
    private final Measurements measurements;
    private final RateWindow window;

    PayloadSituation(FlightConfig config, Measurements measurements, Duration period) {
        this.devices = config.devices();
        this.wheelSet = config.wheels().spanThreeAxes();
        this.measurements = measurements;
        this.window = new RateWindow((int) config.payload().rateWindow().dividedBy(period));
    }

    /** Adds the present rate to the window; called once a period. */
    void sample() {
        window.add(measurements.rateRadPerSec());
    }

    @Override
    public double value(Quantity quantity) {
        return switch (quantity) {
            // With no monitor the supply is a bench's, which is above every threshold.
            case BATTERY -> devices.has(Device.BATTERY) ? measurements.batteryV() : Double.POSITIVE_INFINITY;
            case TEMPERATURE -> measurements.temperatureC();
            case MEAN_RATE ->
                measurements.rateRadPerSec().isNaN() ? Double.NaN : Math.toDegrees(window.worstMeanRadPerSec());
            case FIELD -> measurements.fieldT().getNorm();
        };
    }

    @Override
    public boolean has(Equipment equipment) {
        return switch (equipment) {
            case GYRO -> devices.has(Device.GYRO);
            case MAGNETOMETER -> devices.has(Device.MAGNETOMETER);
            case COILS -> devices.has(Device.COILS);
            case THERMOMETER -> devices.has(Device.THERMOMETER);
            case WHEEL_SET -> wheelSet;
        };
    }
}
