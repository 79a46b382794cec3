package spindle.emulator.internal.firmware;

import java.util.function.IntUnaryOperator;

/** A processor's address space, with its family's rules of access. */
interface MemoryMap {
    enum Access {
        PEEK,
        POKE,
        CRC
    }

    /** Returns how an access to these bytes ends. Only an acknowledged one may be carried out. */
    Outcome check(Access access, long address, long count);

    /** Returns the time that an allowed access takes. */
    long nanosFor(Access access, long address, long count);

    int read(long address);

    /** Writes in one operation the bytes that the function gives for indexes from 0. */
    void write(long address, int count, IntUnaryOperator bytes);
}
