package spindle.redundancy.internal;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A bus that all the computers are wired to, and that only the one in control may drive. No method blocks. */
public interface SharedBus {
    /** What another computer has said of itself on the bus. */
    record Call(int node, long epoch) {}

    /** Names this computer, and what the bus must ask before it sends each command. */
    void share(int node, BooleanSupplier mayDrive);

    /** Begins to read what has come, unless the bus is busy. */
    void listen();

    /** The same, and then sends this computer's call. Returns whether it began. */
    boolean call(long epoch);

    boolean idle();

    /** Returns whether another computer has been heard since the last asking. */
    boolean heard();

    /** Returns the last call of another computer since the last asking. */
    @Nullable
    Call caller();
}
