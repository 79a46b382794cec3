package spindle.board.internal;

import java.io.IOException;
import spindle.board.Peripheral;

/** The ferrofluid wheel's four electromagnet phases. */
@FunctionalInterface
public interface FerroPhases extends Peripheral {
    /** Drives each phase at a signed fraction of its greatest current, from -1 to 1, until told otherwise. */
    void drive(double[] duties) throws IOException;
}
