package spindle.app.internal.platform;

import org.jspecify.annotations.Nullable;
import spindle.board.internal.Coils;
import spindle.board.internal.FerroPhases;
import spindle.board.internal.Gnss;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;

/**
 * The devices besides the wheels. Null is one that is not configured. Vectors are in body axes.
 *
 * @param sunSensor gives each cell's share of full Sun; or, if it has no cells, a unit vector, which is NaN in the dark
 * @param starTracker gives a quaternion from its own axes to TEME, or NaN
 */
public record Devices(
        @Nullable VectorSensor gyro,
        @Nullable VectorSensor magnetometer,
        @Nullable VectorSensor sunSensor,
        @Nullable VectorSensor starTracker,
        @Nullable Gnss gnss,
        @Nullable ScalarSensor battery,
        @Nullable ScalarSensor thermometer,
        @Nullable Coils coils,
        @Nullable FerroPhases ferrofluid) {
    public static final Devices NONE = new Devices(null, null, null, null, null, null, null, null, null);
}
