package spindle.board;

import java.io.IOException;

/** The device of the table {@code [star_tracker]}. It looks along its own z axis, and the key {@code axes} mounts it. */
public interface StarTracker extends AttitudeSensor {
    /**
     * Puts a new solution into the array, or NaN if there is none since the last call. It is a Hamilton quaternion,
     * w, x, y and z, that turns the tracker's axes into TEME. A tracker that reports in J2000 must be converted: by
     * 2026 the two frames differ by 0.36 degrees.
     */
    void readQuaternion(double[] into) throws IOException;
}
