package spindle.link.internal.radio;

/**
 * Finds a sync word, upright or inverted, and the symbols after it. It looks for the word at the far end of the bits
 * that it holds, so a false find in noise never hides a true one.
 */
final class SyncSearch {
    static final int BITS = 31;

    private static final int MASK = -1 >>> 1;
    private static final int TOLERATED = 5;

    private final int word;
    private final boolean[] held;
    private int next;
    private int before;
    private int wrong;

    SyncSearch(int word, int symbols) {
        this.word = word;
        held = new boolean[symbols * LineCode.BITS];
    }

    /** Takes a bit, and returns whether it is the last of the symbols after a sync word. */
    boolean take(boolean bit) {
        before = (before << 1 | (held[next] ? 1 : 0)) & MASK;
        held[next] = bit;
        next = (next + 1) % held.length;
        wrong = Integer.bitCount(before ^ word);
        return inverted() || wrong <= TOLERATED;
    }

    boolean inverted() {
        return wrong >= BITS - TOLERATED;
    }

    /** Returns whether the word had no wrong bit, which data cannot feign: it holds a comma, and no two symbols do. */
    boolean exact() {
        return wrong == 0 || wrong == BITS;
    }

    int[] symbols() {
        int[] symbols = new int[held.length / LineCode.BITS];
        for (int i = 0; i < held.length; i++) {
            int at = i / LineCode.BITS;
            symbols[at] = symbols[at] << 1 | (held[(next + i) % held.length] != inverted() ? 1 : 0);
        }
        return symbols;
    }
}
