package spindle.wheel.internal.flight;

import java.io.IOException;
import java.util.Optional;
import spindle.wheel.internal.nsp.NspMaster;

/** An operation on one wheel that the ground has asked for. It is done in pieces, between control cycles. */
public interface MaintenanceOperation {
    /**
     * Does the next piece, on the bus's worker.
     *
     * @param nanos about how long the piece should take; the least useful piece may take longer
     * @return the result in words, once there is one
     * @throws IOException if the operation has failed
     */
    Optional<String> step(NspMaster master, int address, long nanos) throws IOException;

    /** Hears how it ended, on the flight thread. */
    void ended(boolean done, String words);
}
