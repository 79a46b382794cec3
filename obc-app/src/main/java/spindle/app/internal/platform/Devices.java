package spindle.app.internal.platform;

import org.jspecify.annotations.Nullable;
import spindle.board.internal.Coils;
import spindle.board.internal.FerroPhases;
import spindle.board.internal.Gnss;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;

/** The devices besides the wheels, in body axes. Null is one that is not configured. The Sun sensor gives a unit vector, or NaN in the dark. */
public record Devices(
        @Nullable VectorSensor gyro,
        @Nullable VectorSensor magnetometer,
        @Nullable VectorSensor sunSensor,
        @Nullable Gnss gnss,
        @Nullable ScalarSensor battery,
        @Nullable ScalarSensor thermometer,
        @Nullable Coils coils,
        @Nullable FerroPhases ferrofluid) {
    public static final Devices NONE = new Devices(null, null, null, null, null, null, null, null);
}
