package spindle.app.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import spindle.adcs.AdcsSettings;
import spindle.adcs.FieldModel;
import spindle.adcs.Goal;
import spindle.adcs.Tle;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.Detumbler;
import spindle.adcs.internal.Inertia;
import spindle.adcs.internal.PointingAxes;
import spindle.adcs.internal.orbit.Earth;
import spindle.adcs.internal.orbit.OrbitText;
import spindle.adcs.internal.orbit.TleText;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.settings.internal.TextFile;

/**
 * The body, its nominal circular orbit, its sensors' calibration, and how it is steered.
 *
 * @param calibrationSeconds for how long pointing may at first be interrupted to calibrate the magnetometer
 * @param idle what to do while the payload leaves the actuators alone
 * @param tle its two lines, joined by a space
 * @param orbitObject chooses among the objects of an orbit file; or empty
 */
public record AdcsConfig(
        Inertia inertia,
        AdcsSettings.Tuning tuning,
        PointingAxes pointing,
        SensorConfig sensors,
        double calibrationSeconds,
        double wheelBiasRadPerSec,
        Optional<Goal> idle,
        double orbitRadiusM,
        double inclinationRad,
        Optional<String> tle,
        Optional<Path> tleFile,
        String orbitObject,
        Optional<Path> fieldFile) {

    /* The nominal momentum of the reference spacecraft's wheels, for which the usual defaults were chosen. */
    private static final double REFERENCE_NMS = 0.2;
    /* Most of a low orbit, in which the chips are both warm and cold. */
    private static final double CALIBRATION_SECONDS = 4800;
    private static final double LEAST_BIAS_RAD_PER_SEC = 10;

    /** The values of {@code adcs.idle}. */
    public enum Idle {
        OFF,
        DETUMBLE,
        DAMP,
        SUN,
        NADIR,
        INERTIAL,
        TARGET
    }

    public double orbitRateRadPerSec() {
        return orbitRate(orbitRadiusM);
    }

    /**
     * Reads the files that the keys name, and reports their faults. Flight leaves this to a worker, to start sooner.
     *
     * @return the epoch of the orbit in use, if there is a sound one
     */
    public Optional<Instant> checkFiles(Section root) {
        Optional<Tle> inFile = tleFile.flatMap(
                file -> check(root.table("orbit"), "tle_file", file, text -> Tle.parse(text, orbitObject)));
        fieldFile.ifPresent(file -> check(root.table("adcs"), "field_file", file, FieldModel::parse));
        return tle.map(lines -> OrbitText.parse(lines, "").epoch()).or(() -> inFile.map(Tle::epoch));
    }

    /** Warns if the epoch that {@link #checkFiles} gave is too far from a time for the orbit to be good. */
    public void warnIfStale(Section root, Instant epoch, Instant now) {
        Duration age = Duration.between(epoch, now).abs();
        if (age.compareTo(TleText.STALE) > 0) {
            root.table("orbit")
                    .warn(
                            tle.isPresent() ? "tle" : "tle_file",
                            "has elements whose epoch is " + age.toDays()
                                    + " days from today; get newer ones before you fly");
        }
    }

    static AdcsConfig read(Section root, DeviceConfig devices, WheelConfig wheels) {
        Inertia inertia = BodyConfig.inertia(root.table("spacecraft"));
        double wheelNms = wheels.wheels().stream()
                .mapToDouble(wheel -> wheel.model().ratedMomentumNms())
                .min()
                .orElse(REFERENCE_NMS);
        /* A wheel that stops must not throw a light body faster than it does the reference one. */
        double lightness = Math.min(1, inertia.least() / BodyConfig.REFERENCE.least() * REFERENCE_NMS / wheelNms);
        /* A slew may use half of one wheel's momentum. */
        double slewDegPerSec = Math.max(0.01, Math.min(4, Math.toDegrees(wheelNms / 2 / inertia.greatest())));
        Section orbit = root.table("orbit");
        double radius = Earth.RADIUS_M + 1000 * orbit.number("altitude_km", 150, 40_000, 500);
        double inclination = Math.toRadians(orbit.number("inclination_deg", 0, 180, 97.4));
        Section adcs = root.table("adcs");
        SensorConfig sensors = SensorConfig.read(root, devices);

        return new AdcsConfig(
                inertia,
                new AdcsSettings.Tuning(
                        adcs.number("bandwidth", 0.01, 2, 0.5),
                        Math.toRadians(adcs.number("max_slew_rate_deg_s", 0.01, 30, slewDegPerSec)),
                        adcs.number(
                                "detumble_gain",
                                1e-9,
                                1,
                                Detumbler.gainNms(orbitRate(radius), inclination, inertia.least())),
                        adcs.number("unload_share", 0.001, 3, Math.max(0.005, 0.05 * lightness))),
                BodyConfig.pointing(adcs),
                sensors,
                adcs.number("calibration_s", 0, 1e6, sensors.model().field().biasPerC() > 0 ? CALIBRATION_SECONDS : 0),
                adcs.number("wheel_bias", 0, 1000, Math.max(LEAST_BIAS_RAD_PER_SEC, 40 * lightness)),
                idle(adcs),
                radius,
                inclination,
                tle(orbit),
                file(orbit, "tle_file"),
                orbit.textOrInteger("object", ""),
                file(adcs, "field_file"));
    }

    private static Optional<Goal> idle(Section adcs) {
        Idle idle = adcs.choice("idle", Idle.OFF);
        double[] attitude = adcs.numbers("attitude", 4, new double[] {1, 0, 0, 0});
        if (!(Math.abs(Math.sqrt(
                                Arrays.stream(attitude).map(part -> part * part).sum())
                        - 1)
                < 0.05)) {
            adcs.fault("attitude", "must be a quaternion [w, x, y, z] of length 1");
            return Optional.empty();
        }
        double[] place = adcs.numbers("target_deg", 2, new double[2]);
        if (Math.abs(place[0]) > 90 || Math.abs(place[1]) > 360) {
            adcs.fault("target_deg", "must be [latitude, longitude], within 90 and 360 degrees");
        }
        return switch (idle) {
            case OFF -> Optional.empty();
            case INERTIAL -> Optional.of(new Goal.Inertial(Attitudes.ofQuaternion(attitude)));
            case TARGET -> Optional.of(new Goal.Target(Math.toRadians(place[0]), Math.toRadians(place[1])));
            default -> Optional.of(Goal.Plain.valueOf(idle.name()));
        };
    }

    private static Optional<String> tle(Section orbit) {
        String text = orbit.text("tle", "");
        try {
            return text.isEmpty()
                    ? Optional.empty()
                    : Optional.of(OrbitText.parse(text, orbit.textOrInteger("object", ""))
                            .oneLine());
        } catch (IllegalArgumentException e) {
            orbit.fault("tle", "is refused: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static <T> Optional<T> check(Section table, String key, Path file, Function<String, T> parser) {
        try {
            if (table.sound(key)) {
                return Optional.of(parser.apply(TextFile.read(file)));
            }
        } catch (InvalidFileException e) {
            table.fault(key, "is refused: " + e.getMessage());
        } catch (IllegalArgumentException e) {
            table.fault(key, "is refused: " + file + ": " + e.getMessage());
        }
        return Optional.empty();
    }

    private static Optional<Path> file(Section table, String key) {
        return table.has(key) ? Optional.of(table.path(key)) : Optional.empty();
    }

    private static double orbitRate(double radiusM) {
        return Math.sqrt(Earth.MU / (radiusM * radiusM * radiusM));
    }
}
