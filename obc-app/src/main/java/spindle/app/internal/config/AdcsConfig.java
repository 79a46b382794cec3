package spindle.app.internal.config;

import java.nio.file.Path;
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
import spindle.adcs.internal.orbit.Earth;
import spindle.adcs.internal.orbit.TleText;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.settings.internal.TextFile;

/**
 * The body, its nominal circular orbit, its sensors' calibration, and how it is steered.
 *
 * @param idle what to do while the payload leaves the actuators alone
 * @param tle its two lines, joined by a space
 */
public record AdcsConfig(
        Inertia inertia,
        AdcsSettings.Tuning tuning,
        AdcsSettings.Sensors sensors,
        Calibrations calibrations,
        double wheelBiasRadPerSec,
        Optional<Goal> idle,
        double orbitRadiusM,
        double inclinationRad,
        Optional<String> tle,
        Optional<Path> tleFile,
        Optional<Path> fieldFile) {
    /** Those of the three vector sensors. */
    public record Calibrations(Calibration gyro, Calibration magnetometer, Calibration sun) {
        public static final Calibrations NONE = new Calibrations(Calibration.NONE, Calibration.NONE, Calibration.NONE);
    }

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

    /** Reads the files that the keys name, and reports their faults. Flight leaves this to a worker, to start sooner. */
    public void checkFiles(Section root) {
        tleFile.ifPresent(file -> check(root.table("orbit"), "tle_file", file, Tle::parse));
        fieldFile.ifPresent(file -> check(root.table("adcs"), "field_file", file, FieldModel::parse));
    }

    static AdcsConfig read(Section root) {
        Inertia inertia = Inertia.of(DeviceConfig.positive(root.table("spacecraft"), "inertia", 0.31, 0.29, 0.17));
        Section orbit = root.table("orbit");
        double radius = Earth.RADIUS_M + 1000 * orbit.number("altitude_km", 150, 40_000, 500);
        double inclination = Math.toRadians(orbit.number("inclination_deg", 0, 180, 97.4));
        Section adcs = root.table("adcs");
        Section gyro = fitted(root, Device.GYRO);
        Section magnetometer = fitted(root, Device.MAGNETOMETER);
        Section sun = fitted(root, Device.SUN_SENSOR);
        return new AdcsConfig(
                inertia,
                new AdcsSettings.Tuning(
                        adcs.number("bandwidth", 0.01, 2, 0.5),
                        Math.toRadians(adcs.number("max_slew_rate_deg_s", 0.01, 30, 4)),
                        adcs.number(
                                "detumble_gain",
                                1e-9,
                                1,
                                Detumbler.gainNms(orbitRate(radius), inclination, inertia.least())),
                        adcs.number("unload_share", 0.001, 3, 0.05)),
                sensors(gyro, magnetometer, sun),
                new Calibrations(
                        Calibration.read(gyro, 1, "rad/s"),
                        Calibration.read(magnetometer, 1e-3, "T"),
                        Calibration.read(sun, 0.5, "of full scale")),
                adcs.number("wheel_bias", 0, 1000, 40),
                idle(adcs),
                radius,
                inclination,
                tle(orbit),
                file(orbit, "tle_file"),
                file(adcs, "field_file"));
    }

    private static AdcsSettings.Sensors sensors(Section gyro, Section magnetometer, Section sun) {
        return new AdcsSettings.Sensors(
                Math.toRadians(gyro.number("noise_deg_s", 1e-6, 10, 0.02)),
                Math.toRadians(gyro.number("bias_doubt_deg_s", 1e-6, 10, 0.2)),
                Math.toRadians(gyro.number("drift_deg_s", 1e-9, 1, 2e-5)),
                Math.toRadians(gyro.number("tolerance_deg_s", 0.3, 100, 1)),
                magnetometer.number("noise", 1e-10, 1e-5, 150e-9),
                magnetometer.number("bias_doubt", 0, 1e-5, 300e-9),
                Math.toRadians(sun.number("noise_deg", 0.01, 10, 0.5)));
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
                    : Optional.of(TleText.parse(text).oneLine());
        } catch (IllegalArgumentException e) {
            orbit.fault("tle", "is refused: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static void check(Section table, String key, Path file, Function<String, Object> parser) {
        try {
            if (table.sound(key)) {
                Object unused = parser.apply(TextFile.read(file));
            }
        } catch (InvalidFileException e) {
            table.fault(key, "is refused: " + e.getMessage());
        } catch (IllegalArgumentException e) {
            table.fault(key, "is refused: " + file + ": " + e.getMessage());
        }
    }

    private static Optional<Path> file(Section table, String key) {
        return table.has(key) ? Optional.of(table.path(key)) : Optional.empty();
    }

    private static Section fitted(Section root, Device device) {
        return root.table(device.key()).present() ? root.table(device.key()) : Section.empty();
    }

    private static double orbitRate(double radiusM) {
        return Math.sqrt(Earth.MU / (radiusM * radiusM * radiusM));
    }
}
