package spindle.wheel.internal.nsp;

import java.io.IOException;

/** Carries whole messages over some link. */
public interface Transport {
    String name();

    /** Returns the link's monotonic time. */
    long nanos();

    /** Returns the longest that a message with this much data can take on the link. */
    long transferNanos(int dataLength);

    void send(NspMessage message) throws IOException;

    /** Waits for the next sound message, whoever it is for, and returns false if none came by the deadline. */
    boolean receive(NspMessage into, long deadlineNanos) throws IOException;

    /** Returns the number of damaged frames seen. */
    long damaged();

    /** Returns the number of commands seen that {@link #receive} cannot hand on, since they are for others. */
    default long overheard() {
        return 0;
    }
}
