package spindle.emulator.internal.firmware;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One area of a memory map. Until something is written, it takes no space and reads as its initial content. */
final class Region {
    private static final int PAGE = 512;
    private static final byte[] UNTOUCHED = {};

    private final long first;
    private final long last;
    private final IntUnaryOperator initial;
    private byte[][] pages = {};

    /** Takes the initial content as a function of the offset into the region. */
    Region(long first, long last, IntUnaryOperator initial) {
        this.first = first;
        this.last = last;
        this.initial = initial;
    }

    static Region zeroed(long first, long last) {
        return new Region(first, last, offset -> 0);
    }

    /** Returns a byte that stands for machine code: the same in every wheel, and never that of erased memory. */
    static int code(int offset) {
        return 1 + (((offset + 1) * 0x9E3779B1) >>> 16) % 254;
    }

    static @Nullable Region at(List<Region> regions, long address) {
        for (int i = 0; i < regions.size(); i++) {
            if (regions.get(i).contains(address)) {
                return regions.get(i);
            }
        }
        return null;
    }

    long last() {
        return last;
    }

    boolean contains(long address) {
        return address >= first && address <= last;
    }

    boolean contains(long address, long count) {
        return contains(address) && contains(address + count - 1);
    }

    int read(long address) {
        int offset = (int) (address - first);
        byte[] page = pages.length == 0 ? UNTOUCHED : pages[offset / PAGE];
        return (page.length == 0 ? initial.applyAsInt(offset) : page[offset % PAGE]) & 0xFF;
    }

    long readU32(long address) {
        return read(address) | read(address + 1) << 8 | read(address + 2) << 16 | (long) read(address + 3) << 24;
    }

    void write(long address, int value) {
        if (pages.length == 0) {
            pages = new byte[(int) ((last - first) / PAGE + 1)][];
            clear();
        }
        int offset = (int) (address - first);
        int index = offset / PAGE;
        if (pages[index].length == 0) {
            pages[index] = new byte[PAGE];
            for (int i = 0; i < PAGE; i++) {
                pages[index][i] = (byte) initial.applyAsInt(index * PAGE + i);
            }
        }
        pages[index][offset % PAGE] = (byte) value;
    }

    /** Goes back to the initial content. */
    void clear() {
        Arrays.fill(pages, UNTOUCHED);
    }
}
