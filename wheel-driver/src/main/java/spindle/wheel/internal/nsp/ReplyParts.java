package spindle.wheel.internal.nsp;

/**
 * Joins a reply that comes in several messages, the last marked Final (RW3 ICD 9.1).
 *
 * <p>The ICD does not say whether each part of a memory reply begins with its own address, so both forms are taken.
 */
final class ReplyParts {
    private final NspMessage joined = new NspMessage();
    private boolean begun;
    private boolean overflowed;

    void clear() {
        begun = false;
    }

    void add(Code code, NspMessage part) {
        int skip = 0;
        if (!begun) {
            joined.begin(0, 0, 0);
            begun = true;
            overflowed = false;
        } else if (carriesNextAddress(addressBytes(code), part)) {
            skip = addressBytes(code);
        }
        overflowed |= joined.length() + part.length() - skip > NspMessage.MAX_DATA;
        for (int i = skip; i < part.length() && !overflowed; i++) {
            joined.u8(part.u8At(i));
        }
    }

    /** Puts the whole reply into its final message, and returns false if a part is missing. */
    boolean complete(Code code, NspMessage last, int expectedLength) {
        if (!begun) {
            return true;
        }
        add(code, last);
        begun = false;
        last.begin(last.destination(), last.source(), last.control());
        for (int i = 0; i < joined.length(); i++) {
            last.u8(joined.u8At(i));
        }
        return !overflowed && (addressBytes(code) == 0 || last.length() == expectedLength);
    }

    private boolean carriesNextAddress(int size, NspMessage part) {
        if (size == 0 || part.length() < size || joined.length() < size) {
            return false;
        }
        int advance = size == 4 ? part.u32At(0) - joined.u32At(0) : part.u16At(0) - joined.u16At(0);
        return advance == joined.length() - size;
    }

    private static int addressBytes(Code code) {
        return code == Code.PEEK ? 4 : code == Code.READ_EDAC ? 2 : 0;
    }
}
