package spindle.app.internal.control;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.modes.internal.DiagnosticTimeline;
import spindle.wheel.internal.flight.FlightWheel;

/** Works each coil and each wheel in turn, by the diagnostic timeline. */
public final class DiagnosticControl implements Control {
    private static final double PULSE_SHARE = 0.1;

    private long steps;

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        // The middle of the step, so that rounding cannot make a pulse longer than its reverse.
        double seconds = (steps++ + 0.5) * STEP_SECONDS;
        actuators.driveCoils(new Vector3D(duty(0, seconds), duty(1, seconds), duty(2, seconds)));
        List<FlightWheel> wheels = actuators.wheels();
        for (int i = 0; i < wheels.size(); i++) {
            double torque = PULSE_SHARE * wheels.get(i).settings().limits().torqueNm();
            wheels.get(i).applyTorque(torque * DiagnosticTimeline.wheelPulse(i, wheels.size(), seconds), STEP_SECONDS);
        }
    }

    private static double duty(int axis, double seconds) {
        return DiagnosticTimeline.coilOn(axis, seconds) ? 1 : 0;
    }
}
