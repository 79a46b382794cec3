package spindle.app;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Estimate;
import spindle.adcs.Goal;

/**
 * What a {@link PayloadMode} sees and can do in one step of 100 ms. Vectors are in body axes. A demand lasts for this
 * step alone: without one, the coils are off and the wheels keep their speed.
 */
public interface ControlStep {
    /** Returns the time since the mode began. */
    double seconds();

    /** Returns the attitude and the rate, as the ADCS estimates them. */
    Estimate estimate();

    /** Returns the momentum of the wheels whose speed is known. */
    Vector3D wheelMomentumNms();

    /** Has the built-in control steer for a goal, with the wheels and the coils. It replaces the other two demands. */
    void steer(Goal goal);

    /** Asks the wheels that work for a torque on the body. One beyond their limits is made smaller, and is not turned. */
    void torque(Vector3D bodyNm);

    /** Asks the coils for a dipole. Each is clipped to its limit. While they are on, the ADCS gets no field. */
    void dipole(Vector3D am2);

    /** Ends the mode with SUCCESS. */
    void succeed(String reason);

    /** Ends the mode with FAIL. */
    void fail(String reason);
}
