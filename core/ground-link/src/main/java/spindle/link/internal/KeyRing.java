package spindle.link.internal;

import org.jspecify.annotations.Nullable;

/** The key in force and, during a rotation, the next one. The first command under the next key retires the other. */
public final class KeyRing {
    private final Runnable retired;
    private volatile CommandKey current;
    private volatile @Nullable CommandKey next;

    /** The listener hears, on the flight thread, that the next key has taken over. */
    public KeyRing(CommandKey current, Runnable retired) {
        this.current = current;
        this.retired = retired;
    }

    public CommandKey current() {
        return current;
    }

    /** Sets the next key, or with null withdraws it. */
    public void offer(@Nullable CommandKey key) {
        next = key;
    }

    /** Checks form and signature under either key, and changes nothing. Any thread may call this. */
    Verdict open(byte[] bytes, String id) {
        CommandKey other = next;
        Verdict verdict = SignedCommand.open(bytes, id, current);
        if (other != null
                && verdict instanceof Verdict.Refused
                && SignedCommand.open(bytes, id, other) instanceof Verdict.Authentic under) {
            return under;
        }
        return verdict;
    }

    /** Returns the key that authentic bytes are signed with. */
    CommandKey signer(byte[] bytes, String id) {
        CommandKey other = next;
        return other != null && SignedCommand.open(bytes, id, other) instanceof Verdict.Authentic ? other : current;
    }

    /** Hears of a command that the gate has let in. */
    void used(byte[] bytes, String id) {
        CommandKey other = next;
        if (other != null && SignedCommand.open(bytes, id, other) instanceof Verdict.Authentic) {
            current = other;
            next = null;
            retired.run();
        }
    }
}
