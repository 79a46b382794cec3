package mission.model;

import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;

/** A resistor on the payload, which the line {@code heater.pin} switches. The fault {@code heater-open} cuts its wire. */
public final class HeaterModel implements Model {
    private static final double WATTS = 4;

    private boolean switchedOn;
    private boolean open;

    @Override
    public void install(ModelContext context) {
        if (!context.has("heater.pin")) {
            return;
        }
        context.onOutput("heater.pin", asserted -> switchedOn = asserted);
        context.eachStep(seconds -> {
            context.world().drawPower(watts());
            context.world().heatPayload(watts());
        });
        context.truth("heater_w", this::watts);
        context.fault("heater-open", () -> open = true, () -> open = false);
    }

    private double watts() {
        return switchedOn && !open ? WATTS : 0;
    }
}
