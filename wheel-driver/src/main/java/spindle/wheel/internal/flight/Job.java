package spindle.wheel.internal.flight;

import java.io.IOException;
import spindle.wheel.internal.nsp.NspMaster;

/** Something for a bus's worker to do with one wheel. The flight thread writes the order and reads the result. */
abstract class Job {
    int address;
    /** Whether the worker found time for it in this cycle. */
    boolean ran;
    /** The cycles in a row that had no time for it. */
    int putOff;

    /** Returns the data bytes of its longest command and reply together. */
    abstract int dataBytes();

    abstract void run(NspMaster master, int attempts) throws IOException;
}
