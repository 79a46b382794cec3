package spindle.emulator.internal;

import spindle.emulator.internal.nsp.SlipEncoder;

/** A queue of bytes in order of time, each with a number for its sender. It grows as needed and never shrinks. */
final class TimedBytes {
    static final long NEVER = Long.MAX_VALUE;

    private long[] times = new long[64];
    /** The sender, above the byte itself. */
    private int[] entries = new int[64];

    private int head;
    private int size;

    int size() {
        return size;
    }

    long firstNanos() {
        return size == 0 ? NEVER : times[head];
    }

    long nanos(int index) {
        return times[slot(index)];
    }

    int value(int index) {
        return entries[slot(index)] & 0xFF;
    }

    int sender(int index) {
        return entries[slot(index)] >> 8;
    }

    /**
     * Returns when the first of these happens: a frame closes, the line pauses, or so many bytes have passed.
     *
     * @param inFrame whether a FEND at the head of the queue closes a frame
     */
    long burstEndNanos(int maxBytes, long byteNanos, boolean inFrame) {
        int last = Math.min(size, maxBytes) - 1;
        for (int i = 0; i < last; i++) {
            boolean closes = value(i) == SlipEncoder.FEND && (i > 0 || inFrame);
            if (closes || nanos(i + 1) - nanos(i) > byteNanos) {
                return nanos(i);
            }
        }
        return last < 0 ? NEVER : nanos(last);
    }

    /** Appends a byte that is no earlier than the last. */
    void add(long nanos, int value, int sender) {
        if (size == times.length) {
            grow();
        }
        int slot = slot(size++);
        times[slot] = nanos;
        entries[slot] = sender << 8 | (value & 0xFF);
    }

    /** Moves the first byte to the end of a queue, which may be this one. */
    void moveFirstTo(TimedBytes other) {
        long nanos = firstNanos();
        int entry = entries[head];
        removeFirst();
        other.add(nanos, entry, entry >> 8);
    }

    void removeFirst() {
        head = slot(1);
        size--;
    }

    void clear() {
        size = 0;
    }

    private int slot(int index) {
        return (head + index) & (times.length - 1);
    }

    private void grow() {
        long[] moreTimes = new long[2 * size];
        int[] moreEntries = new int[2 * size];
        for (int i = 0; i < size; i++) {
            moreTimes[i] = times[slot(i)];
            moreEntries[i] = entries[slot(i)];
        }
        times = moreTimes;
        entries = moreEntries;
        head = 0;
    }
}
