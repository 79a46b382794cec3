package spindle.app.internal.adcs;

import java.util.Optional;
import spindle.adcs.Estimate;
import spindle.adcs.Goal;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.AttitudeControl;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.port.Measurements;
import spindle.scheduler.Task;

/** Estimates the attitude, and runs the control that the payload mode has chosen, ten times a second. */
final class AdcsTask implements Task, AttitudeControl {
    private final Measurements measurements;
    private final Actuators actuators;
    private final Autopilot autopilot;
    private Control control = (measured, idle) -> {};

    AdcsTask(Services services, Measurements measurements, Actuators actuators, Autopilot autopilot, FileFolder files) {
        this.measurements = measurements;
        this.actuators = actuators;
        this.autopilot = autopilot;
        AdcsCommands.declare(services, autopilot, files, () -> control.idle());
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

    @Override
    public void fly(Control next) {
        actuators.stop();
        control = next;
    }

    @Override
    public Actuators actuators() {
        return actuators;
    }

    @Override
    public Estimate estimate() {
        return autopilot.estimate();
    }

    @Override
    public Optional<Goal> goal() {
        return autopilot.goal();
    }

    @Override
    public boolean coilsStopped() {
        return autopilot.coilsStopped();
    }

    @Override
    public boolean wheelsStopped() {
        return autopilot.wheelsStopped();
    }

    @Override
    public void reset() {
        autopilot.reset();
    }
}
