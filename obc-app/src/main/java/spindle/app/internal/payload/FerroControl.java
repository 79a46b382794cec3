package spindle.app.internal.payload;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.Measurements;
import spindle.modes.internal.FerroPattern;
import spindle.modes.internal.FerroSettings;

/** Runs one pattern on the ferrofluid wheel, while the other wheels hold their speed. */
final class FerroControl implements Control {
    private final FerroPattern pattern;
    private final Vector3D axis;

    FerroControl(FerroSettings settings, Vector3D axis) {
        pattern = new FerroPattern(settings);
        this.axis = axis;
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        actuators.driveFerrofluid(pattern, actuators.gyroRateRadPerSec().dotProduct(axis));
    }
}
