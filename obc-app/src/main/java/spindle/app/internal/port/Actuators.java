package spindle.app.internal.port;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Goal;
import spindle.modes.internal.FerroPattern;
import spindle.wheel.internal.flight.FlightWheel;

/** The wheels and magnets in the body's terms, as a {@link Control} commands them for one step. */
public interface Actuators {
    List<FlightWheel> wheels();

    /** Returns each wheel's unit axis. */
    List<Vector3D> axes();

    /** Returns each rotor's measured momentum; NaN where that is unknown. */
    List<Double> wheelMomentaNms();

    /** Returns whether the wheels that are ready can turn the body about every axis. */
    boolean wheelsSuffice();

    /** Returns the gyro's rate less its estimated bias, or NaN unless the gyro is trusted. */
    Vector3D gyroRateRadPerSec();

    /** Switches the magnets off and holds the wheels' speeds, which keep the spacecraft's momentum. */
    void stop();

    /** Does one step toward a goal, with whatever works. */
    void steer(Goal goal);

    /** Shares a torque on the body among the wheels that are ready. */
    void applyTorque(Vector3D bodyNm);

    void applyDipole(Vector3D am2);

    /** Takes a drive from -1 to 1 for each coil. */
    void driveCoils(Vector3D duty);

    /** Takes a pattern, or null for none, and the body's rate about the ferrofluid wheel's axis. */
    void driveFerrofluid(@Nullable FerroPattern pattern, double rateRadPerSec);
}
