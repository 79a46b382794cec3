package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.Mechanics;

/**
 * The speed controller's gains (RW4 ICD 12.4.15 to 12.4.17). The formula's 91.5 Hz makes the period a number of frames,
 * so the integral and derivative gains act once a frame.
 */
final class GainSchedule {
    private static final double PERIOD_SCALE_HZ = 91.5;
    /** The powers are costly, so the running loop keeps them until the speed has moved by this fraction. */
    private static final double SPEED_TOLERANCE = 0.02;

    private static final double FACTORY_MIN_RAD_PER_SEC = 36;
    private static final double FACTORY_MAX_RAD_PER_SEC = 324;
    /** Crossover at 1 rad/s of rotor speed. It rises with the root of the speed, as the estimate's delay falls. */
    private static final double FACTORY_CROSSOVER = 1.25;
    /** Integral time multiplied by crossover; 4 would be critically damped if the estimate had no delay. */
    private static final double FACTORY_INTEGRAL_RATIO = 4;

    private final Edac edac;
    private double speed = Double.NaN;
    private double gainExponent;
    private double periodExponent;
    private double gainFactor;
    private double periodFactor;
    private double proportional;
    private double integral;
    private double derivative;

    GainSchedule(Edac edac) {
        this.edac = edac;
    }

    void setFactoryValues(Mechanics mechanics) {
        edac.set(Edac.MIN_GAIN_SPEED, FACTORY_MIN_RAD_PER_SEC);
        edac.set(Edac.MAX_GAIN_SPEED, FACTORY_MAX_RAD_PER_SEC);
        edac.set(Edac.GAIN_SCHEDULE1, 0.5);
        edac.set(Edac.GAIN_SCHEDULE2, FACTORY_CROSSOVER * mechanics.inertiaKgM2() / mechanics.kt() / 0.45);
        edac.set(Edac.GAIN_SCHEDULE3, -0.5);
        edac.set(Edac.GAIN_SCHEDULE4, 1.2 * FACTORY_INTEGRAL_RATIO / FACTORY_CROSSOVER);
        edac.set(Edac.CONTROL_TYPE, 1);
    }

    /** Sets the gains for the running loop. */
    void follow(double targetRadPerSec) {
        schedule(targetRadPerSec, SPEED_TOLERANCE);
    }

    /** Sets the gains exactly. */
    void compute(double targetRadPerSec) {
        schedule(targetRadPerSec, 0);
    }

    private void schedule(double targetRadPerSec, double tolerance) {
        double fastest = Math.max(Math.abs(edac.get(Edac.SPEED)), Math.abs(targetRadPerSec));
        double wanted = Math.min(Math.max(fastest, edac.get(Edac.MIN_GAIN_SPEED)), edac.get(Edac.MAX_GAIN_SPEED));
        double g1 = edac.get(Edac.GAIN_SCHEDULE1);
        double g3 = edac.get(Edac.GAIN_SCHEDULE3);
        boolean close = Math.abs(wanted - speed) <= tolerance * wanted;
        if (!close || g1 != gainExponent || g3 != periodExponent) {
            speed = wanted;
            gainExponent = g1;
            periodExponent = g3;
            // StrictMath.pow allocates on Java 17.
            double log = StrictMath.log(Math.max(wanted, Float.MIN_NORMAL));
            gainFactor = StrictMath.exp(g1 * log);
            periodFactor = StrictMath.exp(g3 * log);
        }
        double ku = edac.get(Edac.GAIN_SCHEDULE2) * gainFactor;
        double pu = PERIOD_SCALE_HZ * edac.get(Edac.GAIN_SCHEDULE4) * periodFactor;
        double override = edac.get(Edac.PROPORTIONAL_OVERRIDE);
        int type = (int) edac.get(Edac.CONTROL_TYPE);
        if (override != 0) {
            set(override, 0, 0);
        } else if (type == 1) {
            set(0.45 * ku, 1.2 / pu, 0);
        } else if (type == 2) {
            set(0.6 * ku, 2 / pu, 0.125 * pu);
        } else {
            set(0.5 * ku, 0, 0);
        }
    }

    private void set(double kp, double kiOverKp, double kdOverKp) {
        proportional = kp;
        integral = kp * kiOverKp;
        derivative = kp * kdOverKp;
    }

    double proportional() {
        return proportional;
    }

    double integral() {
        return integral;
    }

    double derivative() {
        return derivative;
    }
}
