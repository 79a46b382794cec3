package spindle.flatsat.internal.pty;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;

/** Waits for input on a fixed number of file descriptors, with a time-out finer than a millisecond. */
final class Poller {
    /** A {@code struct pollfd}: the descriptor, the events wanted and the events seen. */
    private static final long ENTRY_BYTES = 8;

    private static final long SECOND = 1_000_000_000;

    private final Memory entries;
    private final NativeLong count;
    private final Memory timeout = new Memory(2L * NativeLong.SIZE);

    Poller(int slots) {
        entries = new Memory(slots * ENTRY_BYTES);
        entries.clear();
        count = new NativeLong(slots);
    }

    void watch(int slot, int fd, boolean wanted) {
        entries.setInt(slot * ENTRY_BYTES, fd);
        entries.setShort(slot * ENTRY_BYTES + 4, wanted ? Libc.POLLIN : 0);
    }

    /** Returns whether there is input; false after the time-out or a signal. */
    boolean await(long nanos) {
        timeout.setNativeLong(0, new NativeLong(nanos / SECOND));
        timeout.setNativeLong(NativeLong.SIZE, new NativeLong(nanos % SECOND));
        return Libc.ppoll(entries, count, timeout, null) > 0;
    }

    boolean readable(int slot) {
        return (entries.getShort(slot * ENTRY_BYTES + 6) & Libc.POLLIN) != 0;
    }
}
