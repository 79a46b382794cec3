package spindle.board;

import java.io.IOException;
import java.util.List;

/**
 * The other kind of device for the table {@code [sun_sensor]}: bare cells, whose light includes the Earth's. Spindle
 * turns their normals into body axes by the key {@code axes}.
 */
public interface SunCells extends AttitudeSensor {
    /** Returns the direction that each cell faces, for up to 16 cells. It must not use the chip. */
    List<double[]> normals();

    /** Puts each cell's output into the array, as a share of its output when it faces the Sun. A saturated one is NaN. */
    void readShares(double[] into) throws IOException;
}
