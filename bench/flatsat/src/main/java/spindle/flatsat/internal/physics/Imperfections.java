package spindle.flatsat.internal.physics;

import spindle.settings.internal.Section;

/**
 * How the true spacecraft differs from what flight is told. Noise is a standard deviation on each axis; each other error
 * has its full size, with a sign or direction that the seed chooses.
 *
 * @param outsideTorques false leaves the coils' as the only one
 */
public record Imperfections(
        double inertiaShare,
        double residualDipoleAm2,
        boolean outsideTorques,
        double wheelTiltRad,
        Sensor gyro,
        Sensor magnetometer,
        Sensor sun,
        double gnssNoiseM) {
    /**
     * One vector sensor's errors, in its own unit.
     *
     * @param drift the random walk of the bias, in a second
     * @param step the size of one count
     */
    public record Sensor(double noise, double bias, double drift, double step, double scaleShare, double tiltRad) {}

    private static final double DEGREE = Math.PI / 180;

    /** Reads a scenario's {@code [errors]} table, which may be empty. */
    public static Imperfections read(Section errors) {
        return new Imperfections(
                errors.number("inertia", 0, 0.5, 0.05),
                errors.number("residual_dipole", 0, 100, 0.03),
                errors.flag("outside_torques", true),
                DEGREE * errors.number("wheel_tilt_deg", 0, 30, 0.2),
                sensor(errors.table("gyro"), "_deg_s", DEGREE, new Sensor(0.02, 0.1, 1e-5, 0.00875, 0.001, 0.05)),
                sensor(errors.table("magnetometer"), "_nt", 1e-9, new Sensor(150, 20, 0.1, 14, 0.0005, 0.02)),
                sensor(errors.table("sun_sensor"), "_deg", DEGREE, new Sensor(0.5, 0, 0, 0.05, 0, 0.02)),
                errors.number("gnss_m", 0, 1e5, 10));
    }

    private static Sensor sensor(Section table, String unit, double toSi, Sensor usual) {
        return new Sensor(
                toSi * table.number("noise" + unit, 0, 1e6, usual.noise()),
                toSi * table.number("bias" + unit, 0, 1e6, usual.bias()),
                toSi * table.number("drift" + unit, 0, 1e6, usual.drift()),
                toSi * table.number("step" + unit, 0, 1e6, usual.step()),
                table.number("scale", 0, 0.5, usual.scaleShare()),
                DEGREE * table.number("tilt_deg", 0, 180, usual.tiltRad()));
    }
}
