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
import spindle.adcs.Adcs;
import spindle.adcs.AdcsSettings;
import spindle.adcs.Demand;
import spindle.adcs.Estimate;
import spindle.adcs.Goal;
import spindle.adcs.Notice;
import spindle.adcs.Surroundings;
import spindle.adcs.Wheel;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.Inertia;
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
    private @Nullable Adcs adcs;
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
        for (Notice notice : Notice.values()) {
            notices.put(notice, declare(dictionary, notice));
        }
        modeChanged = dictionary.event("adcs.mode", Severity.INFO, "The ADCS changed what it does", "from", "to");
        dictionary.text("adcs.mode", "What the ADCS does", () -> mode.name());
        dictionary.real(
                "adcs.error_deg",
                "deg",
                "Estimated angle to the target, while there is one",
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
                "Expected rms error of that attitude",
                () -> Math.toDegrees(estimate.uncertaintyRad()));
        Vectors.declare(
                dictionary,
                "adcs.gyro_bias",
                "rad/s",
                "Estimated bias left in the gyro",
                () -> estimate.gyroBiasRadPerSec());
        dictionary.flag(
                "adcs.gyro_trusted",
                "Whether the gyro reads, and agrees with the Sun and the field",
                () -> estimate.gyroTrusted());
        dictionary.count("adcs.outliers", "Sun and field samples left out", () -> estimate.rejected());
    }

    Estimate estimate() {
        return estimate;
    }

    public boolean coilsStopped() {
        return adcs != null && adcs.coilsStopped();
    }

    public boolean wheelsStopped() {
        return adcs != null && adcs.wheelsStopped();
    }

    /** Returns what is being steered for. */
    public Optional<Goal> goal() {
        return goal;
    }

    /** Takes the latest measurements; once a step, whatever controls the actuators. */
    public void observe() {
        references.step(measurements);
        if (adcs == null && references.loaded()) {
            adcs = new Adcs(settings(config), this::hear);
        }
        Adcs running = adcs;
        if (running == null) {
            return;
        }
        FlightConfig before = config;
        config = services.config();
        if (!config.equals(before)) {
            retune(running, before, config);
        }
        Optional<Surroundings> around = references.at(measurements.sampleNanos());
        estimate = running.observe(measurements.readings(), around);
        calibration.add(measurements, around);
    }

    /** Forgets the estimate, and trusts every sensor and actuator again. */
    public void reset() {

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
        Demand demand = adcs.steer(wanted, wheels, services.permits().allows(Permits.Load.COILS));
        show(demand.mode(), demand.errorRad());
        return Optional.of(demand);
    }

    void release() {
        goal = Optional.empty();
        show(Demand.Mode.HOLD, Double.NaN);
        if (adcs != null) {
            adcs.release();
        }
    }

    private void retune(Adcs running, FlightConfig before, FlightConfig next) {

        running.use(settings(next));
        if (!before.adcs().calibrations().equals(next.adcs().calibrations())
                || !before.devices().polarity().equals(next.devices().polarity())) {
            reset();
        }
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

    private AdcsSettings settings(FlightConfig from) {
        Inertia inertia = from.adcs().inertia();
        double[] dipole = from.devices().maxDipoleAm2().toArray();
        double[] polarity = from.devices().polarity().toArray();
        boolean fitted = from.devices().has(Device.COILS) && from.devices().has(Device.MAGNETOMETER);
        Arrays.setAll(dipole, i -> fitted && polarity[i] != 0 ? dipole[i] : 0);
        return new AdcsSettings(
                new Vector3D(inertia.x(), inertia.y(), inertia.z()),
                axes,
                new Vector3D(dipole),
                from.adcs().tuning(),
                from.adcs().sensors());
    }

    private static EventType declare(Dictionary dictionary, Notice notice) {
        record Kind(Severity severity, String words) {}
        Kind kind = switch (notice) {
            case ATTITUDE_FOUND -> new Kind(Severity.INFO, "The attitude is known");
            case ATTITUDE_LOST -> new Kind(Severity.WARNING, "The attitude is no longer known");
            case DIVERGED -> new Kind(Severity.WARNING, "The attitude filter had gone astray");
            case GYRO_DISTRUSTED -> new Kind(Severity.ERROR, "The gyro is no longer believed");
            case GYRO_TRUSTED -> new Kind(Severity.INFO, "The gyro is believed again");
            case SENSOR_DOUBTED ->
                new Kind(Severity.WARNING, "The Sun sensor or the magnetometer disagrees with the rest");
            case WHEELS_CHANGED -> new Kind(Severity.INFO, "Control goes on with another number of wheels");
            case FELL_BACK -> new Kind(Severity.WARNING, "The wheels cannot be used for control");
            case COILS_STOPPED ->
                new Kind(Severity.ERROR, "The coils made things worse, and stay off until `adcs reset`");
            case WHEELS_STOPPED ->
                new Kind(Severity.ERROR, "The wheels made the rate grow, and hold until `adcs reset`");
        };
        return dictionary.event(
                "adcs." + notice.name().toLowerCase(Locale.ROOT), kind.severity(), kind.words(), "reason");
    }
}
