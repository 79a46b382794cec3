package spindle.app.internal.payload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import spindle.adcs.internal.RateWindow;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.PayloadConfig;
import spindle.app.internal.control.Measurements;
import spindle.app.internal.survival.Permits;
import spindle.app.internal.task.Services;
import spindle.modes.internal.Action;
import spindle.modes.internal.Quantity;
import spindle.modes.internal.Situation;

/** Gives the mode conditions their measurements. */
final class PayloadSituation implements Situation {
    private final Services services;
    private final DeviceConfig devices;
    private final boolean wheelSet;
    private final Measurements measurements;
    private final ExperimentLog log;
    private final RateWindow window;

    PayloadSituation(Services services, Measurements measurements, ExperimentLog log, Duration period) {
        this.services = services;
        this.devices = services.config().devices();
        this.wheelSet = services.config().wheels().spanThreeAxes();
        this.measurements = measurements;
        this.log = log;
        this.window =
                new RateWindow((int) services.config().payload().rateWindow().dividedBy(period));
    }

    /** Adds the present rate to the window; called once a period. */
    void sample() {
        window.add(measurements.rateRadPerSec());
    }

    @Override
    public double value(Quantity quantity) {
        return switch (quantity) {
            case BATTERY -> measurements.supplyV();
            case TEMPERATURE -> measurements.temperatureC();
            case RATE ->
                measurements.rateRadPerSec().isNaN() ? Double.NaN : Math.toDegrees(window.worstMeanRadPerSec());
            case FIELD -> measurements.fieldT().getNorm();
            case LOG -> log.percentFull();
        };
    }

    @Override
    public boolean measures(Quantity quantity) {
        return quantity != Quantity.TEMPERATURE || devices.has(Device.THERMOMETER);
    }

    @Override
    public Optional<String> lacks(Action action) {
        boolean ferrofluid = services.config().payload().experiment() == PayloadConfig.Experiment.FERROFLUID;
        List<Device> needed = switch (action) {
            case NONE, MANUAL -> List.of();
            case DIAGNOSTIC, WHEEL_DETUMBLE -> List.of(Device.GYRO);
            case DETUMBLE -> List.of(Device.GYRO, Device.MAGNETOMETER, Device.COILS);
            case EXPERIMENT ->
                ferrofluid ? List.of(Device.GYRO, Device.FERROFLUID, Device.THERMOMETER) : List.of(Device.GYRO);
        };
        List<String> missing = needed.stream()
                .filter(device -> !devices.has(device))
                .map(device -> "[" + device.key() + "]")
                .collect(Collectors.toCollection(ArrayList::new));
        if (!wheelSet && (action == Action.WHEEL_DETUMBLE || (action == Action.EXPERIMENT && !ferrofluid))) {
            missing.add("wheels that span three axes");
        }
        return missing.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", missing));
    }

    @Override
    public Optional<String> hold() {
        return services.permits().lacking(Permits.Load.PAYLOAD);
    }
}
