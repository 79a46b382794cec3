package spindle.emulator.internal.physics;

/** Random numbers as a function of a seed and an index, so that no value depends on what was asked for before. */
public record Noise(long seed) {
    /** Returns 64 bits, mixed as in SplitMix64. */
    public long bits(long index) {
        long z = seed * 0xD1342543DE82EF95L + (index + 1) * 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Returns a value spread evenly from -1 to 1. */
    public double signed(long index) {
        return bits(index) * 0x1p-63;
    }
}
