package spindle.app.internal.task;

import spindle.app.internal.control.Actuators;
import spindle.app.internal.control.Control;
import spindle.app.internal.control.Measurements;
import spindle.scheduler.Task;
import spindle.telemetry.internal.Dictionary;

/** Runs the control that the payload mode has chosen, ten times a second. */
public final class AdcsTask implements Task {
    private final Measurements measurements;
    private final Actuators actuators;
    private Control control = Control.HOLD;

    public AdcsTask(Dictionary dictionary, Measurements measurements, Actuators actuators) {
        this.measurements = measurements;
        this.actuators = actuators;
        dictionary.real(
                "adcs.error_deg",
                "deg",
                "Angle to the target attitude, while there is one",
                () -> Math.toDegrees(control.errorRad()));
    }

    public Measurements measurements() {
        return measurements;
    }

    public Actuators actuators() {
        return actuators;
    }

    /** Stops the actuators, and hands them to another control. */
    public void fly(Control next) {
        actuators.stop();
        control = next;
    }

    @Override
    public void step() {
        try {
            control.step(measurements, actuators);
        } catch (RuntimeException e) {
            actuators.stop();
            throw e;
        }
    }
}
