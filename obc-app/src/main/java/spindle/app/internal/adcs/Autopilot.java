package spindle.app.internal.adcs;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Demand;
import spindle.adcs.Estimate;
import spindle.adcs.Goal;
import spindle.adcs.Notice;
import spindle.adcs.Surroundings;
import spindle.adcs.Wheel;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SpacecraftModel;
import spindle.adcs.internal.control.ControlLoop;
import spindle.adcs.internal.estimation.Estimator;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.Vectors;
import spindle.app.internal.runtime.Permits;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** The ADCS library in flight: it is given the settings and measurements, and its findings become telemetry. */
final class Autopilot {
    private final Services services;
    private final Measurements measurements;
    private final References references;
    private final CalibrationLog calibration;
    private final Map<Notice, EventType> notices = new EnumMap<>(Notice.class);
    private final EventType modeChanged;
    /* A change to the wheels' keys counts from the next start. */
    private final List<Vector3D> axes;
    private final CalibrationRecord learned;
    private @Nullable ControlLoop adcs;
    private FlightConfig config;
    private Estimate estimate = Estimate.NONE;
    private Optional<Goal> goal = Optional.empty();
    private Demand.Mode mode = Demand.Mode.HOLD;
    private double errorRad = Double.NaN;

    Autopilot(Services services, Measurements measurements, References references) {
        this.services = services;
        this.measurements = measurements;
        this.references = references;
        config = services.config();
        axes = config.wheels().axes();
        Dictionary dictionary = services.dictionary();
        calibration = new CalibrationLog(dictionary, config.devices());
        learned = new CalibrationRecord(
                services.store(),
                () -> config.adcs().sensors(),
                () -> estimator().flatMap(Estimator::calibration));
        for (Notice notice : Notice.values()) {
            notices.put(notice, declare(dictionary, notice));
        }
        modeChanged = dictionary.event("adcs.mode", Severity.INFO, "The ADCS changed mode", "from", "to");
        dictionary.text("adcs.mode", "The mode of attitude control (ADCS)", () -> mode.name());
        dictionary.real(
                "adcs.error_deg",
                "deg",
                "Estimated pointing error, while there is a target",
                () -> Math.toDegrees(errorRad));
        for (int i = 0; i < 4; i++) {
            int part = i;
            dictionary.real(
                    "adcs.q." + "wxyz".charAt(i),
                    "",
                    "Estimated attitude, a Hamilton quaternion from body axes to TEME",
                    () -> estimate.attitude()
                            .map(known -> Attitudes.quaternion(known)[part])
                            .orElse(Double.NaN));
        }
        dictionary.real(
                "adcs.uncertainty_deg",
                "deg",
                "Expected rms error of the estimated attitude",
                () -> Math.toDegrees(estimate.uncertaintyRad()));
        Vectors.declare(
                dictionary,
                "adcs.gyro_bias",
                "rad/s",
                "Estimated bias left in the gyro",
                () -> estimate.gyroBiasRadPerSec());
        Vectors.declare(
                dictionary,
                "adcs.mag_bias",
                "T",
                "Estimated bias left in the magnetometer",
                () -> estimator().map(Estimator::fieldBiasT).orElse(Vector3D.NaN));
        dictionary.real(
                "adcs.field_error",
                "T",
                "Estimated error of the field model, on each axis",
                () -> estimator().map(Estimator::fieldErrorT).orElse(Double.NaN));
        dictionary.real(
                "adcs.mag_delay",
                "s",
                "The magnetometer's delay, as configured or as measured with the coils",
                () -> adcs == null ? Double.NaN : adcs.controller().fieldDelaySeconds());
        if (config.devices().has(Device.STAR_TRACKER)) {
            dictionary.flag(
                    "adcs.star_tracker_used",
                    "Whether the attitude estimate uses the star tracker",
                    () -> estimator().filter(Estimator::tracking).isPresent());
        }
        dictionary.flag(
                "adcs.gyro_trusted",
                "Whether the gyro gives readings that agree with the Sun sensor and the magnetometer",
                () -> estimate.gyroTrusted());
        dictionary.count(
                "adcs.outliers",
                "Samples from the Sun sensor, magnetometer and star tracker that were rejected",
                () -> estimate.rejected());
    }

    Estimate estimate() {
        return estimate;
    }

    public boolean coilsStopped() {
        return adcs != null && adcs.controller().coilsStopped();
    }

    public boolean wheelsStopped() {
        return adcs != null && adcs.controller().wheelsStopped();
    }

    /** Returns what is being steered for. */
    public Optional<Goal> goal() {
        return goal;
    }

    /** Takes the latest measurements; once a step, whatever controls the actuators. */
    public void observe() {
        references.step(measurements);
        if (adcs == null && references.loaded()) {
            adcs = new ControlLoop(settings(config), this::hear);
            learned.stored().ifPresent(adcs.estimator()::restore);
        }
        ControlLoop running = adcs;
        if (running == null) {
            return;
        }
        FlightConfig before = config;
        config = services.config();
        if (!config.equals(before)) {
            retune(running, before, config);
        }
        Optional<Surroundings> around = references.at(measurements.sampleNanos());
        estimate = running.observe(measurements.forAdcs(), around);
        calibration.add(measurements, around);
    }

    /** Forgets the estimate and the learnt calibration, and trusts every sensor and actuator again. */
    public void reset() {
        learned.forget();

        if (adcs != null) {
            adcs.reset();
        }
    }

    /** Returns nothing until the library has been loaded. */
    Optional<Demand> steer(Goal wanted, List<Wheel> wheels) {
        goal = Optional.of(wanted);
        if (adcs == null) {
            return Optional.empty();
        }
        Demand demand =
                adcs.controller().steer(wanted, wheels, services.permits().allows(Permits.Load.COILS));
        show(demand.mode(), demand.errorRad());
        return Optional.of(demand);
    }

    void release() {
        goal = Optional.empty();
        show(Demand.Mode.HOLD, Double.NaN);
        if (adcs != null) {
            adcs.controller().release();
        }
    }

    private void retune(ControlLoop running, FlightConfig before, FlightConfig next) {

        running.use(settings(next));
        if (!before.adcs().sensors().calibratesLike(next.adcs().sensors())
                || !before.devices().polarity().equals(next.devices().polarity())) {
            reset();
        }
    }

    private Optional<Estimator> estimator() {
        return Optional.ofNullable(adcs).map(ControlLoop::estimator);
    }

    private void show(Demand.Mode next, double angleRad) {
        if (next != mode) {
            modeChanged.raise(mode, next);
        }
        mode = next;
        errorRad = angleRad;
    }

    private void hear(Notice notice, String reason) {
        requireNonNull(notices.get(notice)).raise(reason);
    }

    private SpacecraftModel settings(FlightConfig from) {
        double[] dipole = from.devices().maxDipoleAm2().toArray();
        double[] polarity = from.devices().polarity().toArray();
        boolean fitted = from.devices().has(Device.COILS) && from.devices().has(Device.MAGNETOMETER);
        Arrays.setAll(dipole, i -> fitted && polarity[i] != 0 ? dipole[i] : 0);
        return new SpacecraftModel(
                from.adcs().inertia(),
                axes,
                new Vector3D(dipole),
                from.adcs().tuning(),
                from.adcs().pointing(),
                from.adcs().sensors().model(),
                from.adcs().calibrationSeconds());
    }

    private static EventType declare(Dictionary dictionary, Notice notice) {
        record Kind(Severity severity, String words) {}
        Kind kind = switch (notice) {
            case ATTITUDE_FOUND -> new Kind(Severity.INFO, "The attitude is known");
            case ATTITUDE_LOST -> new Kind(Severity.WARNING, "The attitude is no longer known");
            case DIVERGED -> new Kind(Severity.WARNING, "The attitude filter had diverged");
            case GYRO_DISTRUSTED -> new Kind(Severity.ERROR, "The gyro is no longer trusted");
            case GYRO_TRUSTED -> new Kind(Severity.INFO, "The gyro is trusted again");
            case SENSOR_DOUBTED ->
                new Kind(
                        Severity.WARNING,
                        "The Sun sensor, the magnetometer or the star tracker disagrees with the other sensors");
            case WHEELS_CHANGED ->
                new Kind(Severity.INFO, "Attitude control continues with a different number of wheels");
            case FELL_BACK -> new Kind(Severity.WARNING, "The wheels cannot be used for control");
            case COILS_STOPPED ->
                new Kind(Severity.ERROR, "The coils made things worse, and stay off until `adcs reset`");
            case WHEELS_STOPPED ->
                new Kind(
                        Severity.ERROR, "The wheels increased the body rate, and hold their speeds until `adcs reset`");
        };
        return dictionary.event(
                "adcs." + notice.name().toLowerCase(Locale.ROOT), kind.severity(), kind.words(), "reason");
    }
}
