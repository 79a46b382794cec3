package spindle.adcs.internal.control;

import java.util.Optional;
import java.util.function.BiConsumer;
import spindle.adcs.Estimate;
import spindle.adcs.Notice;
import spindle.adcs.Surroundings;
import spindle.adcs.internal.SensorSample;
import spindle.adcs.internal.SpacecraftModel;
import spindle.adcs.internal.estimation.Estimator;
import spindle.adcs.internal.estimation.Navigator;

/** The whole chain from measurements to actuators, which {@link Adcs} offers for calibrated sensors. */
public final class ControlLoop {
    private final Navigator navigator;
    private final AttitudeController controller;

    public ControlLoop(SpacecraftModel model, BiConsumer<Notice, String> listener) {
        navigator = new Navigator(model.sensors(), listener);
        controller = new AttitudeController(model, navigator, listener);
    }

    /** Takes a new model with the same wheels. */
    public void use(SpacecraftModel model) {
        navigator.use(model.sensors());
        controller.use(model);
    }

    /** Takes a sample, once a step. */
    public Estimate observe(SensorSample sample, Optional<Surroundings> surroundings) {
        return navigator.observe(sample, controller.coilsQuiet(sample.fieldT()), surroundings.orElse(null));
    }

    public Estimator estimator() {
        return navigator.estimator();
    }

    public AttitudeController controller() {
        return controller;
    }

    /** Forgets the estimate, and trusts every sensor and actuator again. */
    public void reset() {
        navigator.reset();
        controller.forgive();
    }
}
