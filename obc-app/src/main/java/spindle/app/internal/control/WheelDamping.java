package spindle.app.internal.control;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.SlewLaw;

/** Stops the body by taking its momentum into the wheels. */
public record WheelDamping(SlewLaw law) implements Control {
    @Override
    public void step(Measurements measurements, Actuators actuators) {
        actuators.steer(law, Vector3D.ZERO, measurements.rateRadPerSec());
    }
}
