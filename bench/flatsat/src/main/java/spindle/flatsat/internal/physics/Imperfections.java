package spindle.flatsat.internal.physics;

import spindle.adcs.internal.SensorModel;
import spindle.app.internal.config.FlatsatConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.settings.internal.Section;

/**
 * How the true spacecraft differs from what flight is told. Noise is a standard deviation on each axis; each other error
 * has its full size, with a sign or direction that the seed chooses.
 *
 * @param outsideTorques false leaves the coils' as the only one
 * @param fieldT by how much the true field differs from the model, as a root mean square on each axis
 * @param temperatureSwingC how much warmer the chips tend to be in sunlight, and colder in eclipse
 */
public record Imperfections(
        double inertiaShare,
        double residualDipoleAm2,
        boolean outsideTorques,
        double wheelTiltRad,
        Sensor gyro,
        Sensor magnetometer,
        Sensor sun,
        Cells cells,
        Tracker tracker,
        double gnssNoiseM,
        double fieldT,
        double temperatureSwingC) {
    /**
     * One vector sensor's errors, in its own unit.
     *
     * @param drift the random walk of the bias, in a second
     * @param step the size of one count
     * @param litBias more bias while the panels are in sunlight
     */
    public record Sensor(
            double noise,
            double bias,
            double drift,
            double step,
            double scaleShare,
            double tiltRad,
            double biasPerC,
            double litBias,
            double delaySeconds) {}

    /**
     * The errors of bare Sun cells, as shares of full Sun.
     *
     * @param clouds the standard deviation of the albedo from place to place
     */
    public record Cells(double gain, double noise, double tiltRad, double albedo, double clouds) {}

    /** The star tracker's errors. */
    public record Tracker(double noiseRad, double tiltRad, double delaySeconds) {}

    private static final double DEGREE = Math.PI / 180;
    /* These are in the units of their keys. */
    private static final Sensor GYRO = new Sensor(0.02, 0.1, 1e-5, 0.00875, 0.001, 0.05, 0, 0, 0);
    private static final Sensor CHEAP_GYRO = new Sensor(0.08, 1.5, 1e-4, 0.00875, 0.01, 0.2, 0.01, 0, 0);
    private static final Sensor MAGNETOMETER = new Sensor(150, 20, 0.1, 14, 0.0005, 0.02, 0, 0, 0);
    private static final Sensor CHEAP_MAGNETOMETER = new Sensor(400, 300, 0.5, 14, 0.01, 0.2, 30, 100, 0.1);
    private static final Sensor SUN = new Sensor(0.5, 0, 0, 0.05, 0, 0.02, 0, 0, 0);

    /** Reads a scenario's {@code [errors]} table, which may be empty. */
    public static Imperfections read(Section errors, FlightConfig config) {
        boolean cheap = config.flatsat().sensors() == FlatsatConfig.Sensors.CHEAP;
        Section cells = errors.table("sun_cells");
        Section tracker = errors.table("star_tracker");
        double toldDelay = config.adcs()
                .sensors()
                .model()
                .tracker()
                .map(SensorModel.TrackerErrors::delaySeconds)
                .orElse(0.0);
        return new Imperfections(
                errors.number("inertia", 0, 0.5, 0.05),
                errors.number("residual_dipole", 0, 100, 0.03),
                errors.flag("outside_torques", true),
                DEGREE * errors.number("wheel_tilt_deg", 0, 30, 0.2),
                sensor(errors.table("gyro"), "_deg_s", DEGREE, cheap ? CHEAP_GYRO : GYRO),
                sensor(errors.table("magnetometer"), "_nt", 1e-9, cheap ? CHEAP_MAGNETOMETER : MAGNETOMETER),
                sensor(errors.table("sun_sensor"), "_deg", DEGREE, SUN),
                new Cells(
                        cells.number("gain", 0, 0.5, 0.02),
                        cells.number("noise", 0, 1, 0.002),
                        DEGREE * cells.number("tilt_deg", 0, 30, 0.1),
                        cells.number("albedo", 0, 1, 0.3),
                        cells.number("clouds", 0, 1, 0.15)),
                new Tracker(
                        DEGREE / 3600 * tracker.number("noise_arcsec", 0, 1e5, 10),
                        DEGREE / 3600 * tracker.number("tilt_arcsec", 0, 1e5, 15),
                        tracker.number("delay_s", 0, 1, toldDelay)),
                errors.number("gnss_m", 0, 1e5, 10),
                1e-9 * errors.number("field_nt", 0, 1e4, cheap ? 100 : 0),
                errors.number("temperature_swing_c", 0, 60, 10));
    }

    private static Sensor sensor(Section table, String unit, double toSi, Sensor usual) {
        return new Sensor(
                toSi * table.number("noise" + unit, 0, 1e6, usual.noise()),
                toSi * table.number("bias" + unit, 0, 1e6, usual.bias()),
                toSi * table.number("drift" + unit, 0, 1e6, usual.drift()),
                toSi * table.number("step" + unit, 0, 1e6, usual.step()),
                table.number("scale", 0, 0.5, usual.scaleShare()),
                DEGREE * table.number("tilt_deg", 0, 180, usual.tiltRad()),
                toSi * table.number("per_c" + unit, 0, 1e6, usual.biasPerC()),
                toSi * table.number("lit" + unit, 0, 1e6, usual.litBias()),
                table.number("delay_s", 0, 1, usual.delaySeconds()));
    }
}
