package spindle.emulator.internal.physics;

/**
 * The physical constants of one model.
 *
 * @param kt torque constant, N m/A, which is also the back-EMF constant in V s/rad
 * @param dryNm friction at any speed
 * @param wetNmS friction for each rad/s
 * @param aeroNmS2 friction for each (rad/s) squared
 * @param idleWatts what the electronics draw
 * @param driveWatts what the inverter adds while it switches
 * @param limitRadPerSec the factory's speed limit
 * @param limitAmps the factory's current limit
 * @param windingJoulesPerKelvin heat capacity of the stator
 */
public record Mechanics(
        double inertiaKgM2,
        double kt,
        double ohms,
        double dryNm,
        double wetNmS,
        double aeroNmS2,
        double idleWatts,
        double driveWatts,
        double limitRadPerSec,
        double limitAmps,
        double windingJoulesPerKelvin) {}
