package spindle.link.internal.radio;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** A queue of bits, which leave packed into bytes with the first bit highest. */
final class Bits {
    private final ByteArrayOutputStream whole = new ByteArrayOutputStream();
    private int part;
    private long added;

    void add(int value, int count) {
        for (int i = count - 1; i >= 0; i--) {
            part = part << 1 | (value >> i & 1);
            if (++added % Byte.SIZE == 0) {
                whole.write(part);
            }
        }
    }

    /** Adds alternating bits, for a receiver's clock to follow: at least so many, and up to the end of a byte. */
    void idle(long count) {
        for (long end = added + count; added < end || added % Byte.SIZE != 0; ) {
            add((int) added, 1);
        }
    }

    /** Returns how many bits there have ever been. */
    long added() {
        return added;
    }

    int bytes() {
        return whole.size();
    }

    byte[] take(int mostBytes) {
        byte[] all = whole.toByteArray();
        int count = Math.min(mostBytes, all.length);
        whole.reset();
        whole.write(all, count, all.length - count);
        return Arrays.copyOf(all, count);
    }
}
