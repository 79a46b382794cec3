package spindle.wheel;

/**
 * A named place in a wheel's EDAC memory.
 *
 * @param address its EDAC address, which is four times its file number if it has one
 * @param unit empty for a pure number
 * @param range what may be written, such as {@code 0..3}, {@code 0..} or {@code 0|1}; empty if its type is the limit
 */
public record Register(
        String name, int address, Type type, String unit, Access access, String range, Electronics electronics) {
    /** How a value is stored. */
    public enum Type {
        FLOAT(4),
        U8(1),
        U16(2),
        U32(4),
        U40(5);

        private final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }

        public int bytes() {
            return bytes;
        }
    }

    /** Who writes a register. */
    public enum Access {
        READ_ONLY,
        /** A setting, which only the host changes. */
        PARAMETER,
        /** The host may write it, and so does the wheel. */
        STATE
    }
}
