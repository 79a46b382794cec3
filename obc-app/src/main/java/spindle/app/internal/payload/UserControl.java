package spindle.app.internal.payload;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Estimate;
import spindle.adcs.Goal;
import spindle.app.ControlStep;
import spindle.app.PayloadMode;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.AttitudeControl;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.runtime.Components;
import spindle.modes.internal.Outcome;
import spindle.modes.internal.Situation;

/** Runs a user's payload mode, and carries out what each of its steps demands. */
final class UserControl implements Control, ControlStep {
    private final String name;
    private final Supplier<PayloadMode> factory;
    private final AttitudeControl adcs;
    private final Components components;
    private @Nullable PayloadMode mode;
    private Optional<Situation.Finish> finish = Optional.empty();
    private Optional<Goal> goal = Optional.empty();
    private Vector3D torqueNm = Vector3D.ZERO;
    private Vector3D dipoleAm2 = Vector3D.ZERO;
    private long steps;

    UserControl(String name, Supplier<PayloadMode> factory, AttitudeControl adcs, Components components) {
        this.name = name;
        this.factory = factory;
        this.adcs = adcs;
        this.components = components;
    }

    /** Returns how the mode has ended itself, if it has. */
    Optional<Situation.Finish> finish() {
        return finish;
    }

    void end() {
        PayloadMode begun = mode;
        if (begun != null) {
            components.guarded("the end of mode " + name, begun::end);
        }
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        boolean steered = goal.isPresent();
        goal = Optional.empty();
        torqueNm = Vector3D.ZERO;
        dipoleAm2 = Vector3D.ZERO;
        if (finish.isEmpty() && !components.guarded("mode " + name, this::stepMode)) {
            fail("its code threw an exception");
        }
        if (finish.isPresent() || (steered && goal.isEmpty())) {
            actuators.stop();
        }
        if (finish.isEmpty() && goal.isPresent()) {
            actuators.steer(goal.get());
        } else if (finish.isEmpty()) {
            actuators.applyTorque(torqueNm);
            actuators.applyDipole(dipoleAm2);
        }
        steps++;
    }

    private void stepMode() {
        if (mode == null) {
            mode = factory.get();
        }
        mode.step(this);
    }

    @Override
    public double seconds() {
        return (double) steps * STEP_SECONDS;
    }

    @Override
    public Estimate estimate() {
        return adcs.estimate();
    }

    @Override
    public Vector3D wheelMomentumNms() {
        List<Double> momenta = adcs.actuators().wheelMomentaNms();
        Vector3D sum = Vector3D.ZERO;
        for (int i = 0; i < momenta.size(); i++) {
            sum = momenta.get(i).isNaN()
                    ? sum
                    : sum.add(momenta.get(i), adcs.actuators().axes().get(i));
        }
        return sum;
    }

    @Override
    public void steer(Goal wanted) {
        goal = Optional.of(wanted);
    }

    @Override
    public void torque(Vector3D bodyNm) {
        torqueNm = zeroIfInvalid(bodyNm);
    }

    @Override
    public void dipole(Vector3D am2) {
        dipoleAm2 = zeroIfInvalid(am2);
    }

    @Override
    public void succeed(String reason) {
        finish = Optional.of(new Situation.Finish(Outcome.SUCCESS, reason));
    }

    @Override
    public void fail(String reason) {
        finish = Optional.of(new Situation.Finish(Outcome.FAIL, reason));
    }

    /** A law that is given an invalid measurement gives an invalid demand, and then nothing should move. */
    private static Vector3D zeroIfInvalid(Vector3D demand) {
        return demand.isNaN() || demand.isInfinite() ? Vector3D.ZERO : demand;
    }
}
