package spindle.watchdog.internal;

import java.io.IOException;

/** A watchdog outside this process, which ends the process or the computer when it is not fed. Calls may block. */
public interface OutsideWatchdog {
    void feed() throws IOException;

    /** Says that the program is ending on purpose, and whether it wants to be started again. */
    void release(boolean restart) throws IOException;
}
