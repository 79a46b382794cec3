package spindle.app.internal.payload;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import spindle.adcs.internal.RateWindow;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.PayloadConfig;
import spindle.app.internal.config.Sensor;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.AttitudeControl;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.Needs;
import spindle.app.internal.runtime.Permits;
import spindle.modes.internal.Action;
import spindle.modes.internal.Outcome;
import spindle.modes.internal.Quantity;
import spindle.modes.internal.Situation;

/** Gives the mode conditions their measurements. */
final class PayloadSituation implements Situation {
    private final Services services;

    private final AttitudeControl adcs;
    private final Measurements measurements;
    private final ExperimentLog log;
    private final RateWindow window;
    private final Supplier<Optional<Finish>> custom;

    /** The supplier says how a custom mode has ended itself. */
    PayloadSituation(
            Services services,
            Measurements measurements,
            AttitudeControl adcs,
            ExperimentLog log,
            Duration period,
            Supplier<Optional<Finish>> custom) {
        this.custom = custom;
        this.services = services;

        this.adcs = adcs;
        this.measurements = measurements;
        this.log = log;
        this.window =
                new RateWindow((int) services.config().payload().rateWindow().dividedBy(period));
    }

    /** Adds the present rate to the window; called once a period. */
    void sample() {
        window.add(adcs.estimate().rateRadPerSec());
    }

    @Override
    public double value(Quantity quantity) {
        return switch (quantity) {
            case BATTERY -> measurements.supplyV();
            case TEMPERATURE -> measurements.temperatureC();
            case RATE ->
                adcs.estimate().rateRadPerSec().isNaN() ? Double.NaN : Math.toDegrees(window.worstMeanRadPerSec());
            case FIELD -> measurements.fieldT().getNorm();
            case LOG -> log.percentFull();
        };
    }

    @Override
    public boolean measures(Quantity quantity) {
        return quantity != Quantity.TEMPERATURE
                || (services.config().devices().has(Device.THERMOMETER)
                        && !services.config().ignores(Sensor.THERMOMETER));
    }

    @Override
    public Optional<String> lacks(Action action) {
        boolean ferrofluid = ferrofluid();
        List<Device> needed = switch (action) {
            case NONE, MANUAL, CUSTOM -> List.of();
            case DIAGNOSTIC, WHEEL_DETUMBLE -> List.of(Device.GYRO);
            case DETUMBLE -> List.of(Device.MAGNETOMETER, Device.COILS);
            case EXPERIMENT ->
                ferrofluid ? List.of(Device.GYRO, Device.FERROFLUID, Device.THERMOMETER) : List.of(Device.GYRO);
        };
        List<String> missing = Needs.lacking(
                services.config(),
                needed,
                action == Action.WHEEL_DETUMBLE || (action == Action.EXPERIMENT && !ferrofluid));
        return missing.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", missing));
    }

    @Override
    public Optional<String> hold() {
        return services.permits().lacking(Permits.Load.PAYLOAD);
    }

    @Override
    public Optional<String> unfit(Action action) {
        if (action != Action.EXPERIMENT) {
            return Optional.empty();
        }
        if (!adcs.estimate().gyroTrusted()) {
            return Optional.of("a trusted gyro");
        }
        if (ferrofluid() && !measures(Quantity.TEMPERATURE)) {
            return Optional.of("a thermometer that is not ignored");
        }
        boolean wheels = ferrofluid() || (adcs.actuators().wheelsSuffice() && !adcs.wheelsStopped());
        return wheels ? Optional.empty() : Optional.of("three working wheels");
    }

    @Override
    public Optional<Finish> finish(Action action) {
        if (action == Action.DETUMBLE && adcs.coilsStopped()) {
            return Optional.of(new Finish(Outcome.FAIL, "the coils made things worse, and are stopped"));
        }
        return custom.get();
    }

    private boolean ferrofluid() {
        return services.config().payload().experiment() == PayloadConfig.Experiment.FERROFLUID;
    }
}
