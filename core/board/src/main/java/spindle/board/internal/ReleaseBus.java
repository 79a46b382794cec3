package spindle.board.internal;

import java.io.IOException;

/** One way to the burn wires and the release sensors, with a bit for each deployable. */
public interface ReleaseBus {
    /** Powers these wires and no others, until told otherwise. */
    void burn(int mask) throws IOException;

    /** Returns those that are released. */
    int sense() throws IOException;

    /** Resets the bus and its device, which ends any burn. */
    void reset() throws IOException;
}
