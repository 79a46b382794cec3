package spindle.app.internal.payload;

import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.Measurements;
import spindle.modes.internal.FerroSettings;

/** Keeps the coils and the ferrofluid wheel as the ground has set them. */
final class ManualControl implements Control {
    private final Supplier<FlightConfig> config;
    private Vector3D coils = Vector3D.ZERO;
    private @Nullable FerroControl ferrofluid;

    ManualControl(Supplier<FlightConfig> config) {
        this.config = config;
    }

    public void driveCoils(Vector3D duty) {
        coils = duty;
    }

    /** Null stops it. */
    public void runFerrofluid(@Nullable FerroSettings pattern) {
        ferrofluid = pattern == null
                ? null
                : new FerroControl(pattern, config.get().ferrofluid().axis());
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        actuators.driveCoils(coils);
        if (ferrofluid != null
                && measurements.temperatureC() < config.get().ferrofluid().mostC()) {
            ferrofluid.step(measurements, actuators);
        } else {
            ferrofluid = null;
            actuators.driveFerrofluid(null, Double.NaN);
        }
    }
}
