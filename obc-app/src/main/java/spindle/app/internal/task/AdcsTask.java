package spindle.app.internal.task;

import java.util.Optional;
import spindle.app.internal.control.Actuators;
import spindle.app.internal.control.AdcsCommands;
import spindle.app.internal.control.Autopilot;
import spindle.app.internal.control.Control;
import spindle.app.internal.control.IdleControl;
import spindle.app.internal.control.Measurements;
import spindle.app.internal.files.FileTask;
import spindle.scheduler.Task;

/** Estimates the attitude, and runs the control that the payload mode has chosen, ten times a second. */
public final class AdcsTask implements Task {
    private final Measurements measurements;
    private final Actuators actuators;
    private final Autopilot autopilot;
    private Control control;

    public AdcsTask(
            Services services, Measurements measurements, Actuators actuators, Autopilot autopilot, FileTask files) {
        this.measurements = measurements;
        this.actuators = actuators;
        this.autopilot = autopilot;
        measurements.ignore(sensor -> services.config().ignores(sensor));
        control = new IdleControl(Optional::empty);
        AdcsCommands.declare(services, autopilot, files, () -> control instanceof IdleControl);
    }

    public Measurements measurements() {
        return measurements;
    }

    public Actuators actuators() {
        return actuators;
    }

    public Autopilot autopilot() {
        return autopilot;
    }

    /** Stops the actuators, and hands them to another control. */
    public void fly(Control next) {
        actuators.stop();
        control = next;
    }

    @Override
    public void step() {
        try {
            autopilot.observe();
            control.step(measurements, actuators);
        } catch (RuntimeException e) {
            actuators.stop();
            throw e;
        }
    }
}
