package spindle.board;

import java.io.IOException;

/** The device of the table {@code [battery]}. */
public interface BatteryMonitor extends Peripheral {
    /** Returns the battery's voltage, or NaN if it is out of range. */
    double readVolts() throws IOException;

    /** Returns the battery's current, or NaN if it is not measured. It is called after each {@link #readVolts}. */
    default double readAmps() throws IOException {
        return Double.NaN;
    }
}
